<?xml version="1.0" encoding="utf-8"?>
<testsuites name="certify" tests="149" failures="2" errors="0" skipped="1" time="14.0040">
  <testsuite name="claims/paper.yaml" tests="12" failures="2" errors="0" skipped="1" time="10.2400">
    <testcase name="stable" classname="claims/paper.yaml" file="claims/paper.yaml" line="14" time="0.0089" />
    <testcase name="erratum" classname="claims/paper.yaml" file="claims/paper.yaml" line="15" time="0.0025" />
    <testcase name="surprise" classname="claims/paper.yaml" file="claims/paper.yaml" line="16" time="0.0040">
      <failure type="refuted" message="refuted, where proved was expected">For all values that meet the assumptions:
  r &gt; 1
It fails: with both sides evaluated it would need 1 &gt; 1.
Counterexample: r = 1, a = 1.</failure>
    </testcase>
    <testcase name="mended" classname="claims/paper.yaml" file="claims/paper.yaml" line="17" time="0.0012">
      <failure type="proved" message="proved, where refuted was expected">For all values that meet the assumptions:
  r + 1 &gt; 1
Each relation is defined wherever the assumptions hold, and follows from them.
The assumptions can be met, as by r = 1, a = 1.</failure>
    </testcase>
    <testcase name="ours" classname="claims/paper.yaml" file="claims/paper.yaml" line="18" time="0.0073" />
    <testcase name="ours-too" classname="claims/paper.yaml" file="claims/paper.yaml" line="19" time="0.0017" />
    <testcase name="empty" classname="claims/paper.yaml" file="claims/paper.yaml" line="20" time="0.0388" />
    <testcase name="swapped" classname="claims/paper.yaml" file="claims/paper.yaml" line="21" time="0.5960" />
    <testcase name="spare" classname="claims/paper.yaml" file="claims/paper.yaml" line="22" time="0.0047" />
    <testcase name="open" classname="claims/paper.yaml" file="claims/paper.yaml" line="23" time="9.5735" />
    <testcase name="prose" classname="claims/paper.yaml" file="claims/paper.yaml" line="24" time="0.0000">
      <skipped message="Not checked: It is a remark on a figure." />
    </testcase>
    <testcase name="Eq. (3) | &lt;i&gt;*x*&lt;/i&gt; &amp; $y$ \ `z`" classname="claims/paper.yaml" file="claims/paper.yaml" line="25" time="0.0014" />
  </testsuite>
  <testsuite name="claims/rules.yaml" tests="137" failures="0" errors="0" skipped="0" time="3.7640">
    <testcase name="bounded-1" classname="claims/rules.yaml" file="claims/rules.yaml" line="100" time="0.0071" />
    <testcase name="bounded-2" classname="claims/rules.yaml" file="claims/rules.yaml" line="101" time="0.0051" />
    <testcase name="bounded-3" classname="claims/rules.yaml" file="claims/rules.yaml" line="102" time="0.0011" />
    <testcase name="bounded-4" classname="claims/rules.yaml" file="claims/rules.yaml" line="103" time="0.0032" />
    <testcase name="converges-1" classname="claims/rules.yaml" file="claims/rules.yaml" line="104" time="0.0026" />
    <testcase name="converges-2" classname="claims/rules.yaml" file="claims/rules.yaml" line="105" time="0.0148" />
    <testcase name="converges-3" classname="claims/rules.yaml" file="claims/rules.yaml" line="106" time="0.0065" />
    <testcase name="converges-4" classname="claims/rules.yaml" file="claims/rules.yaml" line="107" time="0.0141" />
    <testcase name="converges-5" classname="claims/rules.yaml" file="claims/rules.yaml" line="108" time="0.0080" />
    <testcase name="converges-6" classname="claims/rules.yaml" file="claims/rules.yaml" line="109" time="0.0040" />
    <testcase name="converges-7" classname="claims/rules.yaml" file="claims/rules.yaml" line="110" time="0.0088" />
    <testcase name="converges-8" classname="claims/rules.yaml" file="claims/rules.yaml" line="111" time="0.0050" />
    <testcase name="converges-9" classname="claims/rules.yaml" file="claims/rules.yaml" line="112" time="0.2158" />
    <testcase name="converges-10" classname="claims/rules.yaml" file="claims/rules.yaml" line="113" time="0.0066" />
    <testcase name="converges-11" classname="claims/rules.yaml" file="claims/rules.yaml" line="114" time="0.0015" />
    <testcase name="converges-12" classname="claims/rules.yaml" file="claims/rules.yaml" line="115" time="0.0030" />
    <testcase name="converges-13" classname="claims/rules.yaml" file="claims/rules.yaml" line="116" time="0.4082" />
    <testcase name="eigenvalues-1" classname="claims/rules.yaml" file="claims/rules.yaml" line="117" time="0.0045" />
    <testcase name="eigenvalues-2" classname="claims/rules.yaml" file="claims/rules.yaml" line="118" time="0.0069" />
    <testcase name="eigenvalues-3" classname="claims/rules.yaml" file="claims/rules.yaml" line="119" time="0.0485" />
    <testcase name="eigenvalues-4" classname="claims/rules.yaml" file="claims/rules.yaml" line="120" time="0.0765" />
    <testcase name="eigenvalues-5" classname="claims/rules.yaml" file="claims/rules.yaml" line="121" time="0.0268" />
    <testcase name="eigenvalues-6" classname="claims/rules.yaml" file="claims/rules.yaml" line="122" time="0.0239" />
    <testcase name="eigenvalues-7" classname="claims/rules.yaml" file="claims/rules.yaml" line="123" time="0.0107" />
    <testcase name="equilibria-1" classname="claims/rules.yaml" file="claims/rules.yaml" line="124" time="0.0039" />
    <testcase name="equilibria-2" classname="claims/rules.yaml" file="claims/rules.yaml" line="125" time="0.0060" />
    <testcase name="equilibria-3" classname="claims/rules.yaml" file="claims/rules.yaml" line="126" time="0.0040" />
    <testcase name="equilibria-4" classname="claims/rules.yaml" file="claims/rules.yaml" line="127" time="0.0096" />
    <testcase name="equilibria-5" classname="claims/rules.yaml" file="claims/rules.yaml" line="128" time="0.0041" />
    <testcase name="equilibria-6" classname="claims/rules.yaml" file="claims/rules.yaml" line="129" time="0.0016" />
    <testcase name="equilibria-7" classname="claims/rules.yaml" file="claims/rules.yaml" line="130" time="0.0066" />
    <testcase name="equilibrium-1" classname="claims/rules.yaml" file="claims/rules.yaml" line="131" time="0.0021" />
    <testcase name="equilibrium-2" classname="claims/rules.yaml" file="claims/rules.yaml" line="132" time="0.0061" />
    <testcase name="extinct-1" classname="claims/rules.yaml" file="claims/rules.yaml" line="133" time="0.0066" />
    <testcase name="extinct-2" classname="claims/rules.yaml" file="claims/rules.yaml" line="134" time="0.0071" />
    <testcase name="extinct-3" classname="claims/rules.yaml" file="claims/rules.yaml" line="135" time="0.0326" />
    <testcase name="extinct-4" classname="claims/rules.yaml" file="claims/rules.yaml" line="136" time="0.0081" />
    <testcase name="extinct-5" classname="claims/rules.yaml" file="claims/rules.yaml" line="137" time="0.0057" />
    <testcase name="globally-stable-1" classname="claims/rules.yaml" file="claims/rules.yaml" line="138" time="0.0046" />
    <testcase name="globally-stable-2" classname="claims/rules.yaml" file="claims/rules.yaml" line="139" time="0.0110" />
    <testcase name="globally-stable-3" classname="claims/rules.yaml" file="claims/rules.yaml" line="140" time="0.0066" />
    <testcase name="globally-stable-4" classname="claims/rules.yaml" file="claims/rules.yaml" line="141" time="0.0645" />
    <testcase name="globally-stable-5" classname="claims/rules.yaml" file="claims/rules.yaml" line="142" time="0.0410" />
    <testcase name="globally-stable-6" classname="claims/rules.yaml" file="claims/rules.yaml" line="143" time="0.0040" />
    <testcase name="globally-stable-7" classname="claims/rules.yaml" file="claims/rules.yaml" line="144" time="0.0082" />
    <testcase name="globally-stable-8" classname="claims/rules.yaml" file="claims/rules.yaml" line="145" time="0.0085" />
    <testcase name="globally-stable-9" classname="claims/rules.yaml" file="claims/rules.yaml" line="146" time="0.0080" />
    <testcase name="globally-stable-10" classname="claims/rules.yaml" file="claims/rules.yaml" line="147" time="0.0218" />
    <testcase name="globally-stable-11" classname="claims/rules.yaml" file="claims/rules.yaml" line="148" time="0.0035" />
    <testcase name="globally-stable-12" classname="claims/rules.yaml" file="claims/rules.yaml" line="149" time="0.0025" />
    <testcase name="globally-stable-13" classname="claims/rules.yaml" file="claims/rules.yaml" line="150" time="0.0056" />
    <testcase name="globally-stable-14" classname="claims/rules.yaml" file="claims/rules.yaml" line="151" time="0.0042" />
    <testcase name="globally-stable-15" classname="claims/rules.yaml" file="claims/rules.yaml" line="152" time="0.0057" />
    <testcase name="globally-stable-16" classname="claims/rules.yaml" file="claims/rules.yaml" line="153" time="0.0195" />
    <testcase name="holds-1" classname="claims/rules.yaml" file="claims/rules.yaml" line="154" time="0.0051" />
    <testcase name="holds-2" classname="claims/rules.yaml" file="claims/rules.yaml" line="155" time="0.0040" />
    <testcase name="holds-3" classname="claims/rules.yaml" file="claims/rules.yaml" line="156" time="0.0054" />
    <testcase name="holds-4" classname="claims/rules.yaml" file="claims/rules.yaml" line="157" time="0.0012" />
    <testcase name="holds-5" classname="claims/rules.yaml" file="claims/rules.yaml" line="158" time="0.0036" />
    <testcase name="holds-6" classname="claims/rules.yaml" file="claims/rules.yaml" line="159" time="0.0394" />
    <testcase name="holds-7" classname="claims/rules.yaml" file="claims/rules.yaml" line="160" time="0.0073" />
    <testcase name="holds-8" classname="claims/rules.yaml" file="claims/rules.yaml" line="161" time="0.0892" />
    <testcase name="invariant-1" classname="claims/rules.yaml" file="claims/rules.yaml" line="162" time="0.0061" />
    <testcase name="invariant-2" classname="claims/rules.yaml" file="claims/rules.yaml" line="163" time="0.0017" />
    <testcase name="invariant-3" classname="claims/rules.yaml" file="claims/rules.yaml" line="164" time="0.1070" />
    <testcase name="invariant-4" classname="claims/rules.yaml" file="claims/rules.yaml" line="165" time="0.0074" />
    <testcase name="invariant-5" classname="claims/rules.yaml" file="claims/rules.yaml" line="166" time="0.0078" />
    <testcase name="jacobian-1" classname="claims/rules.yaml" file="claims/rules.yaml" line="167" time="0.0037" />
    <testcase name="jacobian-2" classname="claims/rules.yaml" file="claims/rules.yaml" line="168" time="0.0433" />
    <testcase name="lyapunov-1" classname="claims/rules.yaml" file="claims/rules.yaml" line="169" time="0.0056" />
    <testcase name="lyapunov-2" classname="claims/rules.yaml" file="claims/rules.yaml" line="170" time="0.0055" />
    <testcase name="lyapunov-3" classname="claims/rules.yaml" file="claims/rules.yaml" line="171" time="0.0266" />
    <testcase name="lyapunov-4" classname="claims/rules.yaml" file="claims/rules.yaml" line="172" time="0.0373" />
    <testcase name="lyapunov-5" classname="claims/rules.yaml" file="claims/rules.yaml" line="173" time="0.0392" />
    <testcase name="lyapunov-6" classname="claims/rules.yaml" file="claims/rules.yaml" line="174" time="0.0097" />
    <testcase name="lyapunov-7" classname="claims/rules.yaml" file="claims/rules.yaml" line="175" time="0.4045" />
    <testcase name="lyapunov-8" classname="claims/rules.yaml" file="claims/rules.yaml" line="176" time="0.7263" />
    <testcase name="lyapunov-9" classname="claims/rules.yaml" file="claims/rules.yaml" line="177" time="0.1919" />
    <testcase name="lyapunov-10" classname="claims/rules.yaml" file="claims/rules.yaml" line="178" time="0.0157" />
    <testcase name="lyapunov-11" classname="claims/rules.yaml" file="claims/rules.yaml" line="179" time="0.0372" />
    <testcase name="lyapunov-12" classname="claims/rules.yaml" file="claims/rules.yaml" line="180" time="0.0295" />
    <testcase name="lyapunov-13" classname="claims/rules.yaml" file="claims/rules.yaml" line="181" time="0.0256" />
    <testcase name="no-cycles-1" classname="claims/rules.yaml" file="claims/rules.yaml" line="182" time="0.0014" />
    <testcase name="no-cycles-2" classname="claims/rules.yaml" file="claims/rules.yaml" line="183" time="0.0049" />
    <testcase name="no-cycles-3" classname="claims/rules.yaml" file="claims/rules.yaml" line="184" time="0.0016" />
    <testcase name="no-cycles-4" classname="claims/rules.yaml" file="claims/rules.yaml" line="185" time="0.0204" />
    <testcase name="no-cycles-5" classname="claims/rules.yaml" file="claims/rules.yaml" line="186" time="0.0904" />
    <testcase name="no-cycles-6" classname="claims/rules.yaml" file="claims/rules.yaml" line="187" time="0.0235" />
    <testcase name="periodic-attractor-1" classname="claims/rules.yaml" file="claims/rules.yaml" line="188" time="0.0025" />
    <testcase name="periodic-attractor-2" classname="claims/rules.yaml" file="claims/rules.yaml" line="189" time="0.0404" />
    <testcase name="periodic-attractor-3" classname="claims/rules.yaml" file="claims/rules.yaml" line="190" time="0.0036" />
    <testcase name="permanent-1" classname="claims/rules.yaml" file="claims/rules.yaml" line="191" time="0.0033" />
    <testcase name="permanent-2" classname="claims/rules.yaml" file="claims/rules.yaml" line="192" time="0.0090" />
    <testcase name="permanent-3" classname="claims/rules.yaml" file="claims/rules.yaml" line="193" time="0.0114" />
    <testcase name="permanent-4" classname="claims/rules.yaml" file="claims/rules.yaml" line="194" time="0.0207" />
    <testcase name="permanent-5" classname="claims/rules.yaml" file="claims/rules.yaml" line="195" time="0.0025" />
    <testcase name="permanent-6" classname="claims/rules.yaml" file="claims/rules.yaml" line="196" time="0.0019" />
    <testcase name="permanent-7" classname="claims/rules.yaml" file="claims/rules.yaml" line="197" time="0.0047" />
    <testcase name="permanent-8" classname="claims/rules.yaml" file="claims/rules.yaml" line="198" time="0.0886" />
    <testcase name="solutions-merge-1" classname="claims/rules.yaml" file="claims/rules.yaml" line="199" time="0.0033" />
    <testcase name="solutions-merge-2" classname="claims/rules.yaml" file="claims/rules.yaml" line="200" time="0.0121" />
    <testcase name="solutions-merge-3" classname="claims/rules.yaml" file="claims/rules.yaml" line="201" time="0.0153" />
    <testcase name="stability-1" classname="claims/rules.yaml" file="claims/rules.yaml" line="202" time="0.0035" />
    <testcase name="stability-2" classname="claims/rules.yaml" file="claims/rules.yaml" line="203" time="0.0019" />
    <testcase name="stability-3" classname="claims/rules.yaml" file="claims/rules.yaml" line="204" time="0.0062" />
    <testcase name="stability-4" classname="claims/rules.yaml" file="claims/rules.yaml" line="205" time="0.0020" />
    <testcase name="stability-5" classname="claims/rules.yaml" file="claims/rules.yaml" line="206" time="0.0017" />
    <testcase name="stability-6" classname="claims/rules.yaml" file="claims/rules.yaml" line="207" time="0.0012" />
    <testcase name="stability-7" classname="claims/rules.yaml" file="claims/rules.yaml" line="208" time="0.0816" />
    <testcase name="stability-8" classname="claims/rules.yaml" file="claims/rules.yaml" line="209" time="0.0008" />
    <testcase name="stability-9" classname="claims/rules.yaml" file="claims/rules.yaml" line="210" time="0.0017" />
    <testcase name="stability-10" classname="claims/rules.yaml" file="claims/rules.yaml" line="211" time="0.0107" />
    <testcase name="stability-11" classname="claims/rules.yaml" file="claims/rules.yaml" line="212" time="0.0194" />
    <testcase name="stability-12" classname="claims/rules.yaml" file="claims/rules.yaml" line="213" time="0.0033" />
    <testcase name="stability-13" classname="claims/rules.yaml" file="claims/rules.yaml" line="214" time="0.0320" />
    <testcase name="stability-14" classname="claims/rules.yaml" file="claims/rules.yaml" line="215" time="0.0133" />
    <testcase name="stability-15" classname="claims/rules.yaml" file="claims/rules.yaml" line="216" time="0.0018" />
    <testcase name="stability-16" classname="claims/rules.yaml" file="claims/rules.yaml" line="217" time="0.0055" />
    <testcase name="stability-17" classname="claims/rules.yaml" file="claims/rules.yaml" line="218" time="0.0026" />
    <testcase name="stability-18" classname="claims/rules.yaml" file="claims/rules.yaml" line="219" time="0.0047" />
    <testcase name="stability-19" classname="claims/rules.yaml" file="claims/rules.yaml" line="220" time="0.0031" />
    <testcase name="stability-20" classname="claims/rules.yaml" file="claims/rules.yaml" line="221" time="0.0011" />
    <testcase name="stability-21" classname="claims/rules.yaml" file="claims/rules.yaml" line="222" time="0.0010" />
    <testcase name="stability-22" classname="claims/rules.yaml" file="claims/rules.yaml" line="223" time="0.0043" />
    <testcase name="stability-23" classname="claims/rules.yaml" file="claims/rules.yaml" line="224" time="0.0024" />
    <testcase name="stability-24" classname="claims/rules.yaml" file="claims/rules.yaml" line="225" time="0.0082" />
    <testcase name="stability-25" classname="claims/rules.yaml" file="claims/rules.yaml" line="226" time="0.0044" />
    <testcase name="stability-26" classname="claims/rules.yaml" file="claims/rules.yaml" line="227" time="0.0101" />
    <testcase name="stability-27" classname="claims/rules.yaml" file="claims/rules.yaml" line="228" time="0.0012" />
    <testcase name="ultimate-bounds-1" classname="claims/rules.yaml" file="claims/rules.yaml" line="229" time="0.0083" />
    <testcase name="ultimate-bounds-2" classname="claims/rules.yaml" file="claims/rules.yaml" line="230" time="0.0096" />
    <testcase name="ultimate-bounds-3" classname="claims/rules.yaml" file="claims/rules.yaml" line="231" time="0.0117" />
    <testcase name="ultimate-bounds-4" classname="claims/rules.yaml" file="claims/rules.yaml" line="232" time="0.0065" />
    <testcase name="ultimate-bounds-5" classname="claims/rules.yaml" file="claims/rules.yaml" line="233" time="0.0018" />
    <testcase name="ultimate-bounds-6" classname="claims/rules.yaml" file="claims/rules.yaml" line="234" time="0.0019" />
    <testcase name="ultimate-bounds-7" classname="claims/rules.yaml" file="claims/rules.yaml" line="235" time="0.0013" />
    <testcase name="ultimate-bounds-8" classname="claims/rules.yaml" file="claims/rules.yaml" line="236" time="0.0084" />
  </testsuite>
</testsuites>

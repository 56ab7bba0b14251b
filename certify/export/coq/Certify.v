(* Written by certify export.

   A checker for proofs about signs, and the theorem [sound] that it accepts only what is true of the real numbers.
   The exported lemmas are stated with the standard library alone, so nothing here has to be read to trust them. *)

From Coq Require Import Bool List ZArith QArith FMapPositive Reals Qreals Lra EnvRing.
Import ListNotations.
Local Open Scope R_scope.

(** * Sets of signs *)

Inductive sign := Minus | Zero | Plus.
Inductive signs := Never | LT | EQ | LE | GT | NE | GE | Any.

Definition sgn (x : R) := match total_order_T x 0 with inleft (left _) => Minus | inleft _ => Zero | _ => Plus end.

Definition mem m s :=
  match s, m with
  | Minus, (LT | LE | NE | Any) | Zero, (EQ | LE | GE | Any) | Plus, (GT | NE | GE | Any) => true
  | _, _ => false
  end.

Definition those (f : sign -> bool) :=
  if f Minus then if f Zero then if f Plus then Any else LE else if f Plus then NE else LT
  else if f Zero then if f Plus then GE else EQ else if f Plus then GT else Never.

Definition has m x := mem m (sgn x) = true.
Definition only s := match s with Minus => LT | Zero => EQ | Plus => GT end.
Definition some m (f : sign -> bool) := mem m Minus && f Minus || mem m Zero && f Zero || mem m Plus && f Plus.
Definition never m := match m with Never => true | _ => false end.

Definition product s t :=
  match s, t with Zero, _ | _, Zero => Zero | Minus, Minus | Plus, Plus => Plus | _, _ => Minus end.
Definition sum s t :=
  match s, t with Zero, u | u, Zero => only u | Minus, Minus => LT | Plus, Plus => GT | _, _ => Any end.
Fixpoint raised s n := match n with O => Plus | S n => product s (raised s n) end.

Definition meet m n := those (fun s => mem m s && mem n s).
Definition other m := those (fun s => negb (mem m s)).
Definition plus m n := those (fun u => some m (fun s => some n (fun t => mem (sum s t) u))).
Definition times m n := those (fun u => some m (fun s => some n (fun t => mem (only (product s t)) u))).
Definition power m k := those (fun u => some m (fun s => mem (only (raised s k)) u)).
Definition solve m k n := those (fun s => some m (fun t => mem n (product t (raised s k)))).
Definition integer z := match z with Z0 => EQ | Zpos _ => GT | Zneg _ => LT end.

Lemma sgn_spec x : match sgn x with Minus => x < 0 | Zero => x = 0 | Plus => 0 < x end.
Proof. unfold sgn; destruct (total_order_T x 0) as [[|]|]; assumption. Qed.

Ltac cases x := generalize (sgn_spec x); destruct (sgn x); intro.

Lemma mem_those f s : mem (those f) s = f s.
Proof. unfold those; destruct s, (f Minus), (f Zero), (f Plus); reflexivity. Qed.

Lemma some_ok m f x : has m x -> f (sgn x) = true -> some m f = true.
Proof. unfold has, some; destruct (sgn x); intros -> ->; simpl; rewrite ?orb_true_r; reflexivity. Qed.

Lemma mem_only s : mem (only s) s = true.
Proof. destruct s; reflexivity. Qed.

Lemma any_ok x : has Any x.
Proof. unfold has; destruct (sgn x); reflexivity. Qed.

Lemma never_ok m x : never m = true -> has m x -> False.
Proof. unfold has; destruct m, (sgn x); discriminate. Qed.

Lemma sgn_mul x y : sgn (x * y) = product (sgn x) (sgn y).
Proof.
  pose proof (Rmult_lt_0_compat x y); pose proof (Rmult_lt_0_compat (- x) y).
  pose proof (Rmult_lt_0_compat x (- y)); pose proof (Rmult_lt_0_compat (- x) (- y)).
  cases (x * y); cases x; cases y; try reflexivity; exfalso; subst; lra.
Qed.

Lemma sgn_pow x k : sgn (x ^ k) = raised (sgn x) k.
Proof. induction k; simpl; [cases 1; trivial; lra | now rewrite sgn_mul, IHk]. Qed.

Lemma meet_ok m n x : has m x -> has n x -> has (meet m n) x.
Proof. unfold has, meet; rewrite mem_those; now intros -> ->. Qed.

Lemma other_ok m x : has m x \/ has (other m) x.
Proof. unfold has, other; rewrite mem_those; destruct (mem m (sgn x)); auto. Qed.

Lemma plus_ok m n x y : has m x -> has n y -> has (plus m n) (x + y).
Proof.
  intros A B; unfold has, plus; rewrite mem_those; apply (some_ok _ _ _ A), (some_ok _ _ _ B).
  cases (x + y); cases x; cases y; trivial; lra.
Qed.

Lemma times_ok m n x y : has m x -> has n y -> has (times m n) (x * y).
Proof.
  intros A B; unfold has, times; rewrite mem_those, sgn_mul; apply (some_ok _ _ _ A), (some_ok _ _ _ B), mem_only.
Qed.

Lemma power_ok m k x : has m x -> has (power m k) (x ^ k).
Proof. intros A; unfold has, power; rewrite mem_those, sgn_pow; apply (some_ok _ _ _ A), mem_only. Qed.

Lemma solve_ok m k n u x : has m u -> has n (u * x ^ k) -> has (solve m k n) x.
Proof.
  intros A B; unfold has, solve; rewrite mem_those; apply (some_ok _ _ _ A); now rewrite <- sgn_pow, <- sgn_mul.
Qed.

Lemma integer_ok z : has (integer z) (IZR z).
Proof.
  pose proof (IZR_lt 0 z) as A; pose proof (IZR_lt z 0) as B; unfold has.
  destruct z; [| specialize (A eq_refl) | specialize (B eq_refl)];
    match goal with |- context [sgn ?x] => cases x end; trivial; lra.
Qed.

Lemma minus_ok m x : has m x -> has (times LT m) (- x).
Proof. intro; replace (- x) with (-1 * x) by ring; apply times_ok; [apply (integer_ok (-1)) | assumption]. Qed.

Lemma reciprocal_ok n : has GT (/ IZR (Zpos n)).
Proof.
  pose proof (Rinv_0_lt_compat _ (IZR_lt 0 (Zpos n) eq_refl)); unfold has; cases (/ IZR (Zpos n)); trivial; lra.
Qed.

Definition relates m x y :=
  match m with
  | Never => False | LT => x < y | EQ => x = y | LE => x <= y | GT => x > y | NE => x <> y | GE => x >= y | Any => True
  end.

Lemma relates_ok m x y : relates m x y <-> has m (x - y).
Proof. unfold has; cases (x - y); destruct m; simpl; split; trivial; try discriminate; intros; lra. Qed.

(** * Polynomials, in the normal form of the standard library *)

Definition reduced q := match Qden q with xH => q | _ => Qred q end.
Definition qadd a b := reduced (a + b).
Definition qmul a b := reduced (a * b).

Lemma reduced_ok q : Q2R (reduced q) = Q2R q.
Proof. unfold reduced; destruct (Qden q); trivial; apply Qeq_eqR, Qred_correct. Qed.

Lemma whole_ok z : Q2R (z # 1) = IZR z.
Proof. unfold Q2R; simpl; field. Qed.

Lemma rationals : ring_morph 0 1 Rplus Rmult Rminus Ropp eq 0%Q 1%Q qadd qmul Qminus Qopp Qeq_bool Q2R.
Proof.
  constructor; intros; unfold qadd, qmul; rewrite ?reduced_ok;
    auto using whole_ok, Q2R_plus, Q2R_minus, Q2R_mult, Q2R_opp, Qeq_eqR, Qeq_bool_eq.
Qed.

Definition poly := Pol Q.
Definition at_point : (positive -> R) -> poly -> R := Pphi Rplus Rmult Q2R.
Definition padd : poly -> poly -> poly := Padd 0%Q qadd Qeq_bool.
Definition pmul : poly -> poly -> poly := Pmul 0%Q 1%Q qadd qmul Qeq_bool.
Definition popp : poly -> poly := Popp Qopp.
Definition pvar : positive -> poly := mk_X 0%Q 1%Q.
Fixpoint ppow p k := match k with O => Pc 1%Q | S k => pmul p (ppow p k) end.

Definition extensional := Eq_ext Rplus Rmult Ropp.
Definition almost_ring := Rth_ARth (Eqsth R) extensional RTheory.

Lemma padd_ok v p q : at_point v (padd p q) = at_point v p + at_point v q.
Proof. apply (Padd_ok (Eqsth R) extensional almost_ring rationals). Qed.

Lemma pmul_ok v p q : at_point v (pmul p q) = at_point v p * at_point v q.
Proof. apply (Pmul_ok (Eqsth R) extensional almost_ring rationals). Qed.

Lemma popp_ok v p : at_point v (popp p) = - at_point v p.
Proof. apply (Popp_ok (Eqsth R) extensional almost_ring rationals). Qed.

Lemma pvar_ok v i : at_point v (pvar i) = v i.
Proof. symmetry; apply (mkX_ok (Eqsth R) extensional almost_ring rationals). Qed.

Lemma ppow_ok v p k : at_point v (ppow p k) = at_point v p ^ k.
Proof. induction k; [apply whole_ok | cbn [ppow pow]; now rewrite pmul_ok, IHk]. Qed.

Definition vanishes (p : poly) := match p with Pc (Qmake Z0 _) => true | _ => false end.

Lemma vanishes_ok v p : vanishes p = true -> at_point v p = 0.
Proof. destruct p as [[[]]| |]; try discriminate; intro; apply Rmult_0_l. Qed.

(** The signs of a polynomial, read from its coefficients and the signs of its variables. *)
Fixpoint evident (known : positive -> signs) (p : poly) :=
  match p with
  | Pc q => times (integer (Qnum q)) GT
  | Pinj j q => evident (Env.jump j known) q
  | PX a k q => plus (times (evident known a) (power (known xH) (Pos.to_nat k))) (evident (Env.tail known) q)
  end.

Lemma evident_ok p : forall known v, (forall i, has (known i) (v i)) -> has (evident known p) (at_point v p).
Proof.
  induction p; intros known v K; [apply times_ok; [apply integer_ok | apply reciprocal_ok] | apply IHp; intro; apply K |].
  apply plus_ok; [apply times_ok; [apply IHp1, K |] | apply IHp2; intro; apply K].
  change (has (power (known xH) (Pos.to_nat p2)) (pow_N 1 Rmult (v xH) (Npos p2))).
  rewrite <- (rpow_pow_N R_power_theory); apply power_ok, K.
Qed.

(** * Scripts *)

(** [C z] is a whole number, [Over n] is 1/n, [X i] a variable and [P i] a polynomial of the script's table. The last
    three stand for what is known: [F i] for the expression of fact [i]; [Both a b] for [a], which is also [b]; and
    [Evident i facts] for [P i], with the signs that it takes from those facts about its variables. *)
Inductive expr :=
  | C (z : Z) | Over (n : positive) | X (i : positive) | P (i : positive)
  | Add (a b : expr) | Sub (a b : expr) | Mul (a b : expr) | Opp (a : expr) | Pow (a : expr) (k : nat)
  | F (i : positive) | Both (a b : expr) | Evident (i : positive) (facts : list positive).

Inductive relation := Rel (a : expr) (m : signs) (b : expr).
Inductive definition := Equal (a b : expr) | Inverse (a b : expr).

(** Each line makes fact [i].
    - [Derive i g k u r]: since [u * g^k = r] as polynomials, [g] has the signs that those of [u] and [r] leave it.
    - [Refute i g m body j]: [g] has none of the signs [m], since from that as fact [i], [body] makes the absurd fact [j].
    - [Exhaust i c reasons]: an absurd fact, since each alternative of hypothesis [c] contradicts its reason. *)
Inductive line :=
  | Derive (i : positive) (g : expr) (k : nat) (u r : expr)
  | Refute (i : positive) (g : expr) (m : signs) (body : line) (j : positive)
  | Exhaust (i : positive) (c : nat) (reasons : list expr)
  | Then (first second : line).

(** Definitions, hypotheses and the negated alternatives of the goal are the first facts, numbered in that order. *)
Record script := Script {
  definitions : list definition; hypotheses : list (list relation); goal : list relation;
  table : list expr; lines : line; absurd : positive }.

Definition lookup {A} (default : A) map i := match PositiveMap.find i map with Some a => a | None => default end.

Lemma lookup_add A (good : A -> Prop) d map i a :
  (forall j, good (lookup d map j)) -> good a -> forall j, good (lookup d (PositiveMap.add i a map) j).
Proof.
  intros M ? j; unfold lookup; destruct (Pos.eq_dec j i) as [->|];
    [now rewrite PositiveMap.gss | rewrite PositiveMap.gso; [apply M | assumption]].
Qed.

Fixpoint normal (x p : positive -> poly) e : poly :=
  match e with
  | C z => Pc (z # 1) | Over n => Pc (1 # n) | X i => x i | P i => p i
  | Add a b => padd (normal x p a) (normal x p b)
  | Sub a b => padd (normal x p a) (popp (normal x p b))
  | Mul a b => pmul (normal x p a) (normal x p b)
  | Opp a => popp (normal x p a)
  | Pow a k => ppow (normal x p a) k
  | _ => Pc 0%Q
  end.

Fixpoint tabulate entries i map :=
  match entries with
  | [] => lookup (Pc 0%Q) map
  | e :: rest => tabulate rest (Pos.succ i) (PositiveMap.add i (normal pvar (lookup (Pc 0%Q) map) e) map)
  end.

Definition fact := (expr * signs)%type.
Definition nothing : fact := (C 0, Any).
Definition absurdity : fact := (C 0, Never).

Section Checker.
  Variable polys : positive -> poly.
  Variable clauses : list (list relation).

  (** Most identities hold whatever the table's polynomials are, and then these are not multiplied out. *)
  Definition same a b :=
    if vanishes (normal (fun i => pvar i~0) (fun i => pvar i~1) (Sub a b)) then true
    else vanishes (normal pvar polys (Sub a b)).

  Fixpoint of_variable (facts : list fact) i :=
    match facts with
    | [] => Any
    | (X j, m) :: rest => if Pos.eqb i j then m else of_variable rest i
    | _ :: rest => of_variable rest i
    end.

  Fixpoint infer (known : positive -> fact) e : fact :=
    match e with
    | C z => (e, integer z)
    | Over _ => (e, GT)
    | X _ | P _ => (e, Any)
    | Add a b => let (a, m) := infer known a in let (b, n) := infer known b in (Add a b, plus m n)
    | Sub a b => let (a, m) := infer known a in let (b, n) := infer known b in (Sub a b, plus m (times LT n))
    | Mul a b => let (a, m) := infer known a in let (b, n) := infer known b in (Mul a b, times m n)
    | Opp a => let (a, m) := infer known a in (Opp a, times LT m)
    | Pow a k => let (a, m) := infer known a in (Pow a k, power m k)
    | F i => known i
    | Both a b =>
        let (a, m) := infer known a in let (b, n) := infer known b in if same a b then (a, meet m n) else nothing
    | Evident i facts => (P i, evident (of_variable (map known facts)) (polys i))
    end.

  Fixpoint exhausted known clause reasons :=
    match clause, reasons with
    | [], _ => true
    | Rel a m b :: clause, r :: reasons =>
        let (r, n) := infer known r in same (Sub a b) r && never (meet m n) && exhausted known clause reasons
    | _, _ => false
    end.

  (** A line that does not hold makes a fact that says nothing. *)
  Fixpoint run l facts :=
    let known := lookup nothing facts in
    match l with
    | Derive i g k u r =>
        let (u, m) := infer known u in let (r, n) := infer known r in
        PositiveMap.add i (if same (Mul u (Pow g k)) r then (g, solve m k n) else nothing) facts
    | Refute i g m body j =>
        let last := lookup nothing (run body (PositiveMap.add i (g, m) facts)) j in
        PositiveMap.add i (if never (snd last) then (g, other m) else nothing) facts
    | Exhaust i c reasons =>
        let fails := match nth_error clauses c with Some clause => exhausted known clause reasons | None => false end in
        PositiveMap.add i (if fails then absurdity else nothing) facts
    | Then first second => run second (run first facts)
    end.

  Variable point : positive -> R.

  Fixpoint value e :=
    match e with
    | C z => IZR z | Over n => / IZR (Zpos n) | X i => point i | P i => at_point point (polys i)
    | Add a b => value a + value b | Sub a b => value a - value b | Mul a b => value a * value b
    | Opp a => - value a | Pow a k => value a ^ k
    | _ => 0
    end.

  Definition true_fact (f : fact) := has (snd f) (value (fst f)).
  Definition holds (r : relation) := let (a, m, b) := r in relates m (value a) (value b).
  Fixpoint one_holds c := match c with [] => False | [r] => holds r | r :: rest => holds r \/ one_holds rest end.

  Lemma one_holds_cons r c : one_holds (r :: c) <-> holds r \/ one_holds c.
  Proof. destruct c; simpl; tauto. Qed.

  Lemma normal_ok v x p e :
    (forall i, at_point v (x i) = value (X i)) -> (forall i, at_point v (p i) = value (P i)) ->
    at_point v (normal x p e) = value e.
  Proof.
    intros A B; induction e; try apply A; try apply B; try apply whole_ok; try apply Rmult_1_l; cbn [normal value];
      rewrite ?padd_ok, ?pmul_ok, ?popp_ok, ?ppow_ok; unfold Rminus; congruence.
  Qed.

  Lemma same_ok a b : same a b = true -> value a = value b.
  Proof.
    unfold same; intro S; apply Rminus_diag_uniq; change (value (Sub a b) = 0); destruct (vanishes _) eqn:V in S.
    - pose (v i := match i with (j~0)%positive => point j | (j~1)%positive => value (P j) | _ => 0 end).
      rewrite <- (vanishes_ok v _ V); symmetry; apply normal_ok; intro; apply pvar_ok.
    - rewrite <- (vanishes_ok point _ S); symmetry; apply normal_ok; intro; [apply pvar_ok | reflexivity].
  Qed.

  Lemma infer_ok known e : (forall i, true_fact (known i)) -> true_fact (infer known e).
  Proof.
    intro K; induction e; cbn [infer]; try apply K; try apply any_ok;
      try destruct (infer known e1), (infer known e2); try destruct (infer known e).
    - apply integer_ok.
    - apply reciprocal_ok.
    - now apply plus_ok.
    - now apply plus_ok, minus_ok.
    - now apply times_ok.
    - now apply minus_ok.
    - now apply power_ok.
    - destruct (same _ _) eqn:S; [| apply any_ok]. apply meet_ok; [| simpl; rewrite (same_ok _ _ S)]; assumption.
    - apply evident_ok; intro j; induction facts as [|f]; simpl; [apply any_ok |].
      specialize (K f); destruct (known f) as [[] m]; trivial. destruct (Pos.eqb_spec j i0); subst; assumption.
  Qed.

  Lemma exhausted_ok known c :
    (forall i, true_fact (known i)) -> forall reasons, exhausted known c reasons = true -> ~ one_holds c.
  Proof.
    intro K; induction c as [|[a m b]]; [auto |]; intros [|r reasons]; [discriminate |].
    rewrite one_holds_cons; cbn [exhausted]; pose proof (infer_ok known r K) as T; destruct (infer known r).
    rewrite !andb_true_iff; intros [[S N] E] [A|A]; [| exact (IHc _ E A)].
    apply relates_ok in A; apply same_ok in S; simpl in S; rewrite S in A; exact (never_ok _ _ N (meet_ok _ _ _ A T)).
  Qed.

  Definition all_true facts := forall i, true_fact (lookup nothing facts i).

  Lemma run_ok l : Forall one_holds clauses -> forall facts, all_true facts -> all_true (run l facts).
  Proof.
    intro H; induction l; intros facts K; cbn [run]; auto.
    - pose proof (infer_ok _ u K) as U; pose proof (infer_ok _ r K) as T; destruct (infer _ u), (infer _ r).
      refine (lookup_add _ _ _ _ _ _ K _); destruct (same _ _) eqn:S; [| apply any_ok].
      apply (solve_ok _ _ _ _ _ U); apply same_ok in S; simpl in *; now rewrite S.
    - refine (lookup_add _ _ _ _ _ _ K _); destruct (never _) eqn:N; [| apply any_ok].
      destruct (other_ok m (value g)) as [A|A]; [| exact A].
      destruct (never_ok _ _ N (IHl _ (lookup_add _ true_fact _ _ i (g, m) K A) j)).
    - refine (lookup_add _ _ _ _ _ _ K _); destruct (nth_error _ _) eqn:N; [| apply any_ok].
      destruct (exhausted _ _ _) eqn:E; [| apply any_ok].
      destruct (exhausted_ok _ _ K _ E); rewrite Forall_forall in H; eauto using nth_error_In.
  Qed.

  Definition defined (d : definition) := match d with Equal a _ | Inverse a _ => value a end.
  Definition defining d := match d with Equal _ b => value b | Inverse _ b => / value b end.
  Fixpoint implies cs (conclusion : Prop) :=
    match cs with [] => conclusion | c :: rest => one_holds c -> implies rest conclusion end.
End Checker.

Definition difference a b := match b with C Z0 => a | _ => Sub a b end.
Definition of_definition d : fact :=
  match d with Equal a b => (Sub a b, EQ) | Inverse a b => (Mul b (Sub (Mul a b) (C 1)), EQ) end.
Definition of_hypothesis c : fact := match c with [Rel a m b] => (difference a b, m) | _ => nothing end.
Definition of_goal (r : relation) : fact := let (a, m, b) := r in (difference a b, other m).

Fixpoint numbered (facts : list fact) i :=
  match facts with [] => PositiveMap.empty _ | f :: rest => PositiveMap.add i f (numbered rest (Pos.succ i)) end.

Definition polys_of s := tabulate (table s) xH (PositiveMap.empty _).

Definition check s :=
  let given := map of_definition (definitions s) ++ map of_hypothesis (hypotheses s) ++ map of_goal (goal s) in
  never (snd (lookup nothing (run (polys_of s) (hypotheses s) (lines s) (numbered given xH)) (absurd s))).

Definition statement s v := implies (polys_of s) v (hypotheses s) (one_holds (polys_of s) v (goal s)).
Definition left_sides s v := map (defined (polys_of s) v) (definitions s).
Definition right_sides s v := map (defining (polys_of s) v) (definitions s).

Lemma numbered_ok p v facts : Forall (true_fact p v) facts -> forall i, all_true p v (numbered facts i).
Proof.
  induction 1; intros i j; [unfold lookup; rewrite PositiveMap.gempty; apply any_ok |].
  exact (lookup_add _ (true_fact p v) _ _ _ _ (IHForall _) H j).
Qed.

Lemma implies_ok p v cs (conclusion : Prop) : (Forall (one_holds p v) cs -> conclusion) -> implies p v cs conclusion.
Proof. induction cs; simpl; auto. Qed.

Lemma difference_ok p v a m b : has m (value p v a - value p v b) -> true_fact p v (difference a b, m).
Proof. destruct b as [[]| | | | | | | | | | |]; trivial; simpl; now rewrite Rminus_0_r. Qed.

Lemma goal_ok p v c : one_holds p v c \/ Forall (true_fact p v) (map of_goal c).
Proof.
  induction c as [|[a m b]]; [right; constructor |]; rewrite one_holds_cons.
  destruct IHc, (other_ok m (value p v a - value p v b)) as [A|A]; auto.
  - left; left; now apply relates_ok.
  - right; constructor; [apply difference_ok |]; assumption.
Qed.

Lemma definition_ok p v d : defined p v d = defining p v d -> true_fact p v (of_definition d).
Proof.
  destruct d; unfold true_fact; simpl; intros ->.
  - now apply (relates_ok EQ).
  - replace (_ * _) with 0; [apply (integer_ok 0) |].
    destruct (Req_dec (value p v b) 0) as [->|]; [ring | now field].
Qed.

Theorem sound s v : check s = true -> left_sides s v = right_sides s v -> statement s v.
Proof.
  intros N D; apply implies_ok; intro H; destruct (goal_ok (polys_of s) v (goal s)) as [|G]; [assumption | exfalso].
  refine (never_ok _ _ N (run_ok _ _ v _ H _ (numbered_ok _ _ _ _ _) _)); rewrite !Forall_app; repeat split; trivial.
  - apply Forall_map, Forall_forall; intros d A; apply definition_ok, (ext_in_map D), A.
  - apply Forall_map; revert H; apply Forall_impl; intros [|[a m b] []] A; try apply any_ok.
    now apply difference_ok, relates_ok.
Qed.

(** * Using the theorem *)

(** The values of the variables: number [i] is at the end of the path that the binary digits of [i] give. *)
Inductive values := Tip | Fork (x : R) (even odd : values).

Fixpoint pick t (i : positive) :=
  match t, i with
  | Tip, _ => 0 | Fork x _ _, xH => x | Fork _ t _, xO j | Fork _ _ t, xI j => pick t j
  end.

(** [Qed] checks all three: that the goal is the script's statement, the script, and the definitions. *)
Ltac replay s t :=
  let v := constr:(pick t) in
  change_no_check (statement s v);
  refine (sound s v _ _); [vm_cast_no_check (eq_refl true) | exact_no_check (eq_refl (left_sides s v))].

Strategy expand [statement left_sides right_sides implies one_holds holds relates value defined defining pick].

Declare Scope script_scope.
Delimit Scope script_scope with script.
Infix "+" := Add : script_scope.
Infix "-" := Sub : script_scope.
Infix "*" := Mul : script_scope.
Notation "- a" := (Opp a) : script_scope.
Infix "^" := Pow : script_scope.
Infix ";;" := Then (at level 61, left associativity) : script_scope.

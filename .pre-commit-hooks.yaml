# Both hooks take the whole folder and not only the files that changed, so that a removed claim file is noticed.
- id: certify
  name: certify
  description: Check the claim files, and bring reports/ up to date.
  entry: certify --quiet --no-html
  args: [claims]
  language: python
  files: (?i)\.ya?ml$
  pass_filenames: false

- id: certify-recheck
  name: certify recheck
  description: Confirm the stored report with the kernel alone.
  entry: certify recheck
  args: [claims]
  language: python
  files: (?i)\.(ya?ml|json|md)$
  pass_filenames: false

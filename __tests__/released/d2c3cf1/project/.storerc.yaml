profile: team
registry: elsewhere
put:
  host: false
  note: ""
  safe: true
  out: build/out.txt
  tag: [a, 1.10]
admin:
  wipe:
    "yes": true

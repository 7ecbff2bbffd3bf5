host: example.com
profile: work
token: "s3 \"cret"
verbose: 2
color: false
header:
  X-Id: "007"
  a.b: c
output: report.txt
db:
  wait: "90s"
  migrate:
    tag: [a, "no", "1.10"]
    id: 12345678901234567890
    data:
      a: [1, true]
    target: v2
ping:
  count: 3

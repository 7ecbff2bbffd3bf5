post:
  topic: news
  keep: 2d
db:
  db-port: 6000

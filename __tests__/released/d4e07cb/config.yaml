profile: no
dry_run: yes
retries: &tries 010
db: &shared
  migrate: { to: 2024-01-02, steps: *tries }
build:
  <<: { slug: abc }
  prefix: ! "12"
  token: ~
  shout: !!str 007
  tag:
    - a
    - 1.10
  pager: always
  db:
    host: |
      two
      lines

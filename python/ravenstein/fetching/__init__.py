"""Download a study's sources. Nothing else in the package uses the network to read.

`addresses` keeps keys out of sight, `services` knows each kind of service's traps, `transfer` makes one request,
`nomis_pages` makes as many as a table needs, and `sources` puts the files in place and records them.
"""

name: Arista
match: { objectId: 1.3.6.1.4.1.30065 }
identity:
  vendor: Arista
  os: EOS
  role: switch
  model: [{ from: sysDescr, pattern: 'running on an? Arista (?:Networks )?(\S+)' }]
  version: [{ from: sysDescr, pattern: 'EOS version (\S+)' }]
tables:
  - oid: 1.3.6.1.4.1.30065.4.1.1.2.1 # aristaBgp4V2PeerEntry
    name: '{address}'
    figures:
      - kind: bgp
        state:
          13:
            1: critical idle
            2: critical connecting
            3: critical active
            4: critical opening
            5: critical opening
            6: ok
          12: { 1: absent shut down, else: ok }

name: Dell OS10
match: { objectId: 1.3.6.1.4.1.674.11000.5000 }
identity:
  vendor: Dell
  os: OS10
  role: switch
  model: [{ from: sysDescr, pattern: 'System Type: (\S+)' }]
  version: [{ from: sysDescr, pattern: 'OS Version: (\d\S*\w)' }]
  serial: [1.3.6.1.4.1.674.11000.5000.100.4.1.1.3.1.7.*] # os10ChassisServiceTag
tables:
  - oid: 1.3.6.1.4.1.674.11000.5000.100.4.1.1.3.1 # os10ChassisEntry
    name: Chassis {index}
    figures: [{ kind: temperature, value: 11 }]
  - oid: 1.3.6.1.4.1.674.11000.5000.100.4.1.1.4.1 # os10CardEntry
    name: Card {index}
    figures: [{ kind: temperature, value: 5 }]
  - oid: 1.3.6.1.4.1.674.11000.5000.100.4.1.2.1.1 # os10PowerSupplyEntry
    figures:
      - { kind: psu, state: { 4: &oper { 1: ok, 2: critical down, 6: absent, 7: critical down, 8: critical failed } } }
  - oid: 1.3.6.1.4.1.674.11000.5000.100.4.1.2.2.1 # os10FanTrayEntry
    name: Fan tray {index}
    figures: [{ kind: fan, state: { 4: *oper } }]
  - oid: 1.3.6.1.4.1.674.11000.5000.100.4.1.2.3.1 # os10FanEntry
    figures: [{ kind: fan, state: { 7: *oper } }]
  - oid: 1.3.6.1.4.1.674.11000.5000.200.1.1.2.1 # os10bgp4V2PeerEntry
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

name: Ruckus ICX and Brocade IronWare
match: { objectId: 1.3.6.1.4.1.1991 }
identity:
  vendor: [{ from: sysDescr, pattern: '^(Brocade|Foundry)' }, Ruckus]
  os: IronWare
  role: switch
  model: [{ from: sysDescr, pattern: 'Inc\. (?:Stacking System )?([^,]+),' }]
  version: [1.3.6.1.4.1.1991.1.1.2.1.11.0] # snAgImgVer
  serial: [1.3.6.1.4.1.1991.1.1.1.1.2.0]
tables:
  - oid: 1.3.6.1.4.1.1991.1.1.2.1 # snAgentGbl
    figures: [{ kind: cpu, label: CPU, value: 52 }, { kind: memory, label: Physical memory, size: 54, free: 55 }]
  - oid: 1.3.6.1.4.1.1991.1.1.2.13.1.1 # snAgentTempEntry
    name: '{3}'
    figures: [{ kind: temperature, value: 4, scale: 0.5, ignore: 0 }]
  - oid: 1.3.6.1.4.1.1991.1.1.1.2.1.1 # snChasPwrSupplyEntry
    unless: { 2: not present }
    figures: [{ kind: psu, state: &oper { 3: { 1: absent, 2: ok, 3: critical failed } } }]
  - oid: 1.3.6.1.4.1.1991.1.1.1.3.1.1 # snChasFanEntry
    figures: [{ kind: fan, state: *oper }]

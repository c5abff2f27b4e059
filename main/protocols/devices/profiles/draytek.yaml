name: DrayTek
match: [{ objectId: 1.3.6.1.4.1.7367 }, { description: ^DrayTek }]
identity:
  vendor: DrayTek
  role: [{ from: model, pattern: Switch, is: switch }, { from: model, pattern: AP, is: access-point }, router]
  model: [{ from: sysDescr, pattern: 'Model: ([^,]+)|(Vigor ?\w+)' }, 1.3.6.1.4.1.7367.3.1.0]
  version: [{ from: sysDescr, pattern: 'Version: ([^\s,]+)' }, 1.3.6.1.4.1.7367.3.2.0]
tables:
  - oid: 1.3.6.1.4.1.7367.3
    figures: [{ kind: memory, label: Physical memory, value: 7 }]

name: Palo Alto Networks
match: { objectId: 1.3.6.1.4.1.25461 }
identity:
  vendor: Palo Alto Networks
  os: PAN-OS
  role: [{ from: model, pattern: '^(Panorama|M-\d)', is: server }, firewall]
  model: [1.3.6.1.4.1.25461.2.1.2.2.1.0, chassis.model, chassis.description] # panChassisType
  version: [1.3.6.1.4.1.25461.2.1.2.1.1.0]
  serial: [1.3.6.1.4.1.25461.2.1.2.1.3.0]
tables:
  - oid: 1.3.6.1.2.1.25.3.3.1 # hrProcessorEntry. An average of the management and data planes would hide either.
    name: '{1.3.6.1.2.1.25.3.2.1.3}'
    figures: [{ kind: cpu, value: 2 }]
distrust: [cpu]

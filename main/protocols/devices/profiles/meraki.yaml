name: Cisco Meraki
match: { objectId: 1.3.6.1.4.1.29671 }
identity:
  vendor: Cisco Meraki
  role:
    - { from: sysDescr, pattern: '\b(MR|CW)\d', is: access-point }
    - { from: sysDescr, pattern: '\b(MX|Z)\d', is: firewall }
    - switch
  model: [{ from: sysDescr, pattern: '^(?:Cisco )?Meraki (\S+)|^([^,]+)' }]
  serial: [chassis.serial]

# Switches of many brands that run Marvell's software.
name: Marvell and Radlan switches
match: { has: 1.3.6.1.4.1.89.1 }
identity:
  version: [chassis.software, 1.3.6.1.4.1.89.53.14.1.2.*] # rlPhdUnitGenParamSoftwareVersion
  serial: [chassis.serial, 1.3.6.1.4.1.89.53.14.1.5.*]
tables:
  - oid: 1.3.6.1.4.1.89.1 # rndMng
    figures: [{ kind: cpu, label: CPU, value: [8, 9, 7], ignore: 101 }]
  - oid: 1.3.6.1.4.1.89.53.15.1 # rlPhdUnitEnvParamEntry, whose thermometer moved a column in later versions
    name: Unit {index}
    figures:
      - { kind: temperature, where: { 10: '^[123]$' }, value: 9, ignore: 0 }
      - { kind: temperature, unless: { 10: '^[123]$' }, value: [10, 9], ignore: 0 }
  - oid: 1.3.6.1.4.1.89.83.1.1.1 # rlEnvMonFanStatusEntry
    name: '{2}'
    fallback: kind
    figures:
      - kind: fan
        state:
          3: &envmon { 1: ok, 2: warning, 3: critical, 4: critical shut down, 5: absent, 6: critical not working }
  - oid: 1.3.6.1.4.1.89.83.1.2.1 # rlEnvMonSupplyStatusEntry
    name: '{2}'
    fallback: kind
    figures: [{ kind: psu, state: { 3: *envmon } }]

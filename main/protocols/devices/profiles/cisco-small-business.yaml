name: Cisco small business
match:
  - objectId: 1.3.6.1.4.1.9
    has: 1.3.6.1.4.1.9.6.1.101
  - objectId: 1.3.6.1.4.1.9.1
    description: '^Catalyst 1[23]00'
identity:
  vendor: Cisco
  role: switch
  model:
    - 1.3.6.1.4.1.9.6.1.101.53.14.1.11.* # rlPhdUnitGenParamModelName
    - chassis.model
    - { from: sysDescr, pattern: '\b(?:S[FGX]\d|CBS\d|C1[23]00-)[\w-]+' }
  version: [chassis.software, 1.3.6.1.4.1.9.6.1.101.53.14.1.2.*]
  serial: [chassis.serial, 1.3.6.1.4.1.9.6.1.101.53.14.1.5.*]
tables:
  - oid: 1.3.6.1.4.1.9.6.1.101.1 # rndMng
    figures: [{ kind: cpu, label: CPU, value: [8, 9, 7], ignore: 101 }]
  - oid: 1.3.6.1.4.1.9.6.1.101.83.1.1.1 # rlEnvMonFanStatusEntry
    name: ['{2}', '{entity}']
    figures:
      - kind: fan
        state:
          3: &envmon { 1: ok, 2: warning, 3: critical, 4: critical shut down, 5: absent, 6: critical not working }
  - oid: 1.3.6.1.4.1.9.6.1.101.83.1.2.1 # rlEnvMonSupplyStatusEntry
    name: ['{2}', '{entity}']
    figures: [{ kind: psu, state: { 3: *envmon } }]
  - oid: 1.3.6.1.4.1.9.6.1.101.53.15.1 # rlPhdUnitEnvParamEntry, whose thermometer moved a column in later versions
    name: Unit {index}
    ignore: 0
    figures:
      - { kind: temperature, where: &older { 10: '^[123]$' }, value: 9 }
      - kind: temperature
        unless: *older
        value: 10
        state: { 11: { 2: absent }, 16: { 2: warning too hot, 3: critical too hot } }
        limits: &limits
          warningAbove: 1.3.6.1.4.1.9.6.1.101.53.15.1.12
          criticalAbove: 1.3.6.1.4.1.9.6.1.101.53.15.1.13
  - oid: 1.3.6.1.4.1.9.6.1.101.83.5.1.1 # rlEnvFanDataEntry
    name: Unit {index}
    ignore: 0
    figures:
      - kind: temperature
        where: &hasLimits { 1.3.6.1.4.1.9.6.1.101.53.15.1.12: '^\d\d' }
        value: 2
        limits: *limits
      - { kind: temperature, unless: *hasLimits, value: 2 }
      - { kind: fan, value: 3 }
  - oid: 1.3.6.1.4.1.9.6.1.101.53.15.1 # rlPhdUnitEnvParamEntry
    name: Unit {index}
    fallback: kind
    figures:
      - { kind: psu, label: main, state: { 2: *envmon } }
      - { kind: psu, label: redundant, state: { 3: *envmon } }
      - { kind: fan, label: fan 1, state: { 4: *envmon } }
      - { kind: fan, label: fan 2, state: { 5: *envmon } }
      - { kind: fan, label: fan 3, state: { 6: *envmon } }
      - { kind: fan, label: fan 4, state: { 7: *envmon } }
  - oid: 1.3.6.1.4.1.9.6.1.101.90.1.2.1 # rlPhyTestGetEntry, by port and test
    name: '{port}'
    port: ifIndex
    figures:
      - { kind: temperature, where: { index.2: 5 }, value: 3 }
      - { kind: voltage, where: { index.2: 6 }, value: 3, scale: 0.000001 }
      - { kind: current, label: bias, where: { index.2: 7 }, value: 3, scale: 0.000001 }
      - { kind: optical, label: Tx, where: { index.2: 8 }, value: 3, scale: 0.001 }
      - { kind: optical, label: Rx, where: { index.2: 9 }, value: 3, scale: 0.001 }
  - oid: 1.3.6.1.4.1.9.6.1.101.108.1.1 # rlPethPsePortEntry, of ports that feed a device
    name: Port {index.2} PoE
    figures: [{ kind: power, unless: { 5: 0 }, value: 5, scale: 0.001 }]

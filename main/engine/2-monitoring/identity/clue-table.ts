import type { Clues } from '#shared/devices/clues.ts';
import type { Identity } from '#shared/devices/identity.ts';

/** The clues, and what the engine knows besides. `services` are the names of those that the scan found. */
export type Evidence = Clues & { netbiosName?: string; maker?: string; services?: string };

/** In a fact, `$1` stands for the pattern's first group. */
type Row = [clue: keyof Evidence, pattern: RegExp, facts: Partial<Identity>];

const WINDOWS_DEFAULT_NAME = /^(DESKTOP-[A-Z\d]{7}|LAPTOP-[A-Z\d]{8})(\.local)?$/i;

/** For each fact, the first row that fits counts. A row belongs here only if it is next to never wrong. */
// prettier-ignore
export const clueTable: readonly Row[] = [
  ['printerMaker', /.+/, { vendor: '$&' }],
  ['printerModel', /.+/, { model: '$&', role: 'printer' }],
  ['mdnsModel', /^(MacBook(Air|Pro)?|iMac(Pro)?)\d+,\d+$/, { vendor: 'Apple', os: 'macOS', model: '$&', role: 'client' }],
  // These may as well stand in a rack. A model without numbers is only the icon that Samba asks for.
  ['mdnsModel', /^Mac(mini|Pro)?\d+,\d+$/, { vendor: 'Apple', os: 'macOS', model: '$&' }],
  ['mdnsModel', /^iP(hone|ad)\d+,\d+$/, { vendor: 'Apple', model: '$&', role: 'client' }],
  ['mdnsModel', /^(AppleTV|AudioAccessory)\d+,\d+$/, { vendor: 'Apple', model: '$&' }],
  ['mdnsName', /(^|-)(iPhone|iPad|MacBook)\b/i, { vendor: 'Apple', role: 'client' }],
  ['mdnsName', /^Android([-_][\da-z]+)?\.local$/i, { os: 'Android', role: 'client' }],
  ['mdnsName', WINDOWS_DEFAULT_NAME, { os: 'Windows', role: 'client' }],

  ['certificate', /\bCN=idrac|\bOU=Remote Access Group/i, { vendor: 'Dell', os: 'iDRAC', role: 'controller' }],
  ['certificate', /\bCN=ILO\w{8,}/, { vendor: 'HPE', os: 'iLO', role: 'controller' }],
  ['certificate', /\bO=Super Micro Computer\b.*\bCN=IPMI/, { vendor: 'Supermicro', role: 'controller' }],
  ['certificate', /\bO=Fortinet\b.*\b(OU|CN)=FortiGate/, { vendor: 'Fortinet', os: 'FortiOS', role: 'firewall' }],
  ['certificate', /\bO=(pfSense|OPNsense)\b/, { os: '$1', role: 'firewall' }],
  ['certificate', /\bO=Synology\b/, { vendor: 'Synology' }],
  ['certificate', /\bO=QNAP\b/, { vendor: 'QNAP', role: 'storage' }],
  ['certificate', /\bOU=VMware ESX Server\b/, { os: 'VMware ESXi', role: 'server' }],
  ['certificate', /\bO=Proxmox Virtual Environment\b/, { os: 'Proxmox VE', role: 'server' }],
  ['certificate', /\bCN=IOS-Self-Signed-Certificate-/, { vendor: 'Cisco', os: 'IOS' }],

  ['webServer', /^HPE?-iLO-Server\b/, { vendor: 'HPE', os: 'iLO', role: 'controller' }],
  ['webServer', /^HP HTTP Server; HP ([^;]+?)( - \w+)?;/, { vendor: 'HP', model: '$1', role: 'printer' }],
  ['webServer', /^HP-ChaiSOE\b/, { vendor: 'HP', role: 'printer' }],
  ['webServer', /^KM-MFP-http\b/, { vendor: 'Kyocera', role: 'printer' }],
  ['webServer', /^(EPSON[_-]|CANON HTTP Server)/, { role: 'printer' }],
  ['webServer', /^cisco-IOS\b/, { vendor: 'Cisco', os: 'IOS' }],
  ['webServer', /^SonicWALL$/i, { vendor: 'SonicWall', role: 'firewall' }],
  ['webServer', /^Microsoft-(IIS|HTTPAPI)\//, { os: 'Windows' }],
  ['webServer', /\((Ubuntu|Debian|FreeBSD)\)/, { os: '$1' }],
  ['webTitle', /^HP ((Color )?(LaserJet|OfficeJet|PageWide)( [a-z][\w-]*)*)/i, { vendor: 'HP', model: '$1', role: 'printer' }],
  ['webTitle', /^Brother ((HL|MFC|DCP)-\w+)/, { vendor: 'Brother', model: '$1', role: 'printer' }],
  ['webTitle', /\bSynology (Disk|Rack)Station$/, { vendor: 'Synology', os: 'DSM', role: 'storage' }],
  ['webTitle', /^RouterOS\b/, { vendor: 'MikroTik', os: 'RouterOS' }],
  ['webTitle', /^(pfSense) - Login$|^Login \| (OPNsense)$/, { os: '$1$2', role: 'firewall' }],
  ['webTitle', /^APC \| Log On$/, { vendor: 'APC', role: 'power' }],

  ['sshBanner', /^SSH-[\d.]+-Cisco-/, { vendor: 'Cisco' }],
  ['sshBanner', /^SSH-[\d.]+-ROSSSH/, { vendor: 'MikroTik', os: 'RouterOS' }],
  ['sshBanner', /^SSH-[\d.]+-HUAWEI-/, { vendor: 'Huawei' }],
  ['sshBanner', /^SSH-[\d.]+-Comware-/, { os: 'Comware' }],
  ['sshBanner', /^SSH-[\d.]+-mpSSH_/, { vendor: 'HPE', os: 'iLO', role: 'controller' }],
  ['sshBanner', /^SSH-[\d.]+-OpenSSH_for_Windows/, { os: 'Windows' }],
  ['sshBanner', /^SSH-[\d.]+-OpenSSH\S* (Ubuntu|Debian|Raspbian|FreeBSD)\b/, { os: '$1' }],

  // Port 9100 alone is as often Prometheus's node exporter.
  ['openPorts', /\b515 .*\b9100\b/, { role: 'printer' }],
  ['openPorts', /\b88 389\b/, { role: 'server' }],
  ['openPorts', /\b62078\b/, { vendor: 'Apple' }],
  ['services', /\b(IMAP|POP3)/, { role: 'server' }],

  ['netbiosName', WINDOWS_DEFAULT_NAME, { os: 'Windows', role: 'client' }],
  ['netbiosName', /^MACBOOK(AIR|PRO)?-/, { vendor: 'Apple', os: 'macOS', role: 'client' }],

  ['maker', /^(American Power Conversion|APC by Schneider)/i, { vendor: 'APC', role: 'power' }],
  ['maker', /^CyberPower\b/i, { vendor: 'CyberPower', role: 'power' }],
  ['maker', /^(QNAP|NetApp)\b/, { vendor: '$1', role: 'storage' }],
  ['maker', /^Brother Industries\b/i, { vendor: 'Brother', role: 'printer' }],
  ['maker', /^Lexmark\b/i, { vendor: 'Lexmark', role: 'printer' }],
  ['maker', /^Kyocera Document\b/i, { vendor: 'Kyocera', role: 'printer' }],
  // The names that these makers' agents go by, so that they fall into one group.
  ['maker', /^Routerboard\b/i, { vendor: 'MikroTik' }],
  ['maker', /^Hewlett Packard Enterprise/, { vendor: 'HPE' }],
  ['maker', /^Hewlett Packard/, { vendor: 'HP' }],
  ['maker', /^Huawei\b/i, { vendor: 'Huawei' }],
  ['maker', /^Super Micro\b/i, { vendor: 'Supermicro' }],
  ['maker', /^(Cisco|Juniper|Arista|Extreme|Intel|Samsung|Zyxel|Raspberry Pi)\b/, { vendor: '$1' }],
  ['maker', /.+/, { vendor: '$&' }],
];

/** Hypervisors and container hosts make addresses up too: QEMU, Docker, OpenStack, Google Cloud and VirtualBox. */
export const VIRTUAL_MAC = /^(52:54:00|02:42|fa:16:3e|42:01|0a:00:27)/;

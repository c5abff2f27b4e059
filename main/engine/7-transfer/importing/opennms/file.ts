import type { XmlElement } from '#protocols/xml/read.ts';
import type { Report } from '../report.ts';
import type { OpenNmsRoot } from '../sources.ts';

export interface OpenNmsFile {
  kind: OpenNmsRoot;
  text: string;
  root: XmlElement;
  report: Report;
}

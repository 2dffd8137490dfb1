import { hilog } from '@kit.PerformanceAnalysisKit';

const DOMAIN = 0x0001;

export class Logger {
  private readonly tag: string;

  constructor(tag: string) {
    this.tag = tag;
  }

  info(message: string): void {
    hilog.info(DOMAIN, this.tag, '%{public}s', message);
  }
}

// A board of ideas in a data object. Each type of device has a property of its own.
export const VARIANTS = {
  sound: undefined,
  'one-property': 'lost-update',
  'starts-empty': 'lost-update',
  deaf: 'stale-screen',
};

export function page(variant) {
  const when = (name, then, otherwise = '') => (variant === name ? then : otherwise);
  const initial = when('starts-empty', '[]', 'undefined');
  return `import { distributedDataObject } from '@kit.ArkData';
import { deviceInfo } from '@kit.BasicServicesKit';

@Entry
@Component
struct Index {
  @State ideas: string[] = [];
  private draft: string = '';
  private own: string = ${when('one-property', "'phone'", "deviceInfo.deviceType === 'tablet' ? 'tablet' : 'phone'")};
  private board = distributedDataObject.create(getContext(this), { phone: ${initial}, tablet: ${initial} });

  async aboutToAppear() {
    ${when('deaf', '', "this.board.on('change', () => this.read());")}
    await this.board.setSessionId('board');
    ${when('deaf', 'setTimeout(() => this.read(), 500);', 'this.read();')}
  }

  read() { this.ideas = [...(this.board['phone'] ?? []), ...(this.board['tablet'] ?? [])]; }

  build() {
    Column() {
      TextInput({ placeholder: 'Idea' }).onChange((text: string) => { this.draft = text; }).onSubmit(() => {
        if (this.draft === '' || this.ideas.includes(this.draft)) return;
        this.board[this.own] = [...(this.board[this.own] ?? []), this.draft];
        this.read();
      })
      ForEach(this.ideas, (idea: string) => { Text(idea) })
    }
  }
}
`;
}

@Entry
@Component
struct Index {
  @StorageLink('subject') subject: string = '';
  @StorageLink('body') body: string = '';

  build() {
    Column({ space: 12 }) {
      Text('Draft').fontSize(28).fontWeight(FontWeight.Bold)
      TextInput({ placeholder: 'Subject', text: this.subject })
        .id('subject')
        .onChange((value: string) => {
          this.subject = value;
        })
      TextArea({ placeholder: 'Write here, then continue on another device', text: this.body })
        .id('body')
        .height(200)
        .onChange((value: string) => {
          this.body = value;
        })
    }
    .alignItems(HorizontalAlign.Start)
    .width('100%')
    .padding(16)
  }
}

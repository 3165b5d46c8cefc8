import nunjucks from "nunjucks";
import { defineComponent } from "tagalong";
import { addComponentTags } from "tagalong/nunjucks";

const { template } = addComponentTags(new nunjucks.Environment([]));

export const Note = defineComponent({
  name: "note",
  template: template<{ engine: string }>(new URL("note.njk", import.meta.url)),
  css: ".note { font-style: italic }",
});

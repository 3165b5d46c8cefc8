// Run by tsx: prints the script of a component whose instanceJs has a named function in it.
import { defineComponent, handleAssets, trackDependencies } from "tagalong";

const Card = defineComponent({
  name: "card",
  jsData: () => ({ n: 2 }),
  instanceJs: ({ $data }) => {
    const twice = (n: number) => n * 2;
    return `${twice.name} ${twice($data.n)}`;
  },
});

const { dependencies } = await trackDependencies(() => Card());
const response = await handleAssets(new Request(new URL(dependencies[0].js![0] as string, "http://localhost")));
console.log(await response!.text());

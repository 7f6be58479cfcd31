// Networks: the drawing, a table about the nodes, and the files that are written.
import { mkdirSync, writeFileSync } from "node:fs";
import { explore, memberRows } from "./exploring";
import { column, expect, shell, test, type Visitor } from "./visitor";

/** A stray pair, and two cliques of six with one edge between them. */
const pairs = [
  [12, 13],
  [0, 6],
];
for (let a = 0; a < 12; a++) for (let b = 6 * Math.floor(a / 6); b < a; b++) pairs.push([a, b]);
const FILES = {
  "ties.csv": ["source,target", ...pairs.map(([a, b]) => `n${a},n${b}`)].join("\n"),
  "people.csv": [
    "who,team",
    ...Array.from({ length: 14 }, (_, node) => `n${node},${["red", "blue", "green"][Math.floor(node / 6)]}`),
  ].join("\n"),
  "paper.pdf": "%PDF-1.7",
};

const drop = ({ page }: Visitor, ...names: (keyof typeof FILES)[]) =>
  page.evaluate(
    (files) => {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    names.map((name) => [name, FILES[name]]),
  );

const drawn = (visitor: Visitor) =>
  expect(visitor.canvas("data")).toHaveAttribute("aria-label", /laid out by forces.* edges join them/);

test("the karate club is drawn, lights up neighbours, and keeps τ in its link", async ({ visitor, page }) => {
  await visitor.recordTexts();
  await visitor.visit("data=karate&k=2");
  await drawn(visitor);
  await expect(page.locator(".modularity")).toContainText("0.371");
  await expect.poll(async () => (await visitor.texts("data")).map(([text]) => text)).toContain("34");
  await page.locator(".data .pointer").press("ArrowDown");
  await expect(page.locator(".neighbours")).toHaveAttribute("data-neighbours", "16");
  await expect(page.locator(".tooltip")).toContainText(/^Node 1.*instructor.*degree16/);

  await page.getByText("Graph and solver").click();
  await visitor.run(() => visitor.enter("Regularisation τ", "0.5"));
  await expect(page).toHaveURL(/regularise=0.5/);
  const labels = await visitor.labels();
  await visitor.button("Keep and share…").click();
  const command = await visitor.field("Command line").inputValue();
  expect(command).toContain("--regularise 0.5");
  expect(column(shell(command), "cluster")).toEqual(labels);
  const report = String(await visitor.download("Save a report")).replace(/^.*<body>|<img[^>]*>/gs, "");
  expect(report).toMatch(/2 communities in karate.gml.*Best connected.*Modularity/s);
  expect(report).not.toMatch(/\b(points?|rows? [^>]|clouds?)\b/);
});

test("a table about the nodes is joined, kept, saved and written back", async ({ visitor, page }, info) => {
  await visitor.visit("data=iris&k=3&view=clusters");
  await visitor.run(() => drop(visitor, "paper.pdf", "ties.csv"));
  await expect(page.locator(".remark")).toContainText("paper.pdf was not opened");
  const profiles = page.locator(".profiles");
  await expect(profiles).toContainText("around n0");
  await expect(profiles).toContainText("2 nodes in no community");
  await visitor.run(() => drop(visitor, "people.csv"));
  await expect(profiles).toContainText("team: blue");
  await visitor.field("Compare with").selectOption("team");
  await expect(page.locator(".agreement")).toContainText("ARI 1.000");
  await visitor.run(() => visitor.button("Use as the true classes").click());
  await expect(page.getByText("are kept for your next visit")).toBeVisible();
  await page.reload();
  await visitor.finished();
  await explore(visitor);
  await expect(page.getByRole("columnheader")).toContainText(["node", "Community", "degree", "team"]);
  await expect(memberRows(visitor).first()).toContainText(/n12.*no community.*1.*green/);
  const labels = await visitor.labels();
  expect(labels.slice(0, 4)).toEqual(["", "", "0", "1"]);

  await visitor.button("Keep and share…").click();
  mkdirSync(info.outputDir, { recursive: true });
  for (const [name, text] of Object.entries(FILES)) writeFileSync(info.outputPath(name), text);
  const command = await visitor.field("Command line").inputValue();
  expect(column(shell(`cd '${info.outputDir}' && ${command}`), "cluster")).toEqual(labels);
  const [saved, gexf] = [
    await visitor.download("The run with its data"),
    await visitor.download("GEXF, for Gephi"),
  ];
  await page.keyboard.press("Escape");

  await visitor.run(() => visitor.upload("back.gexf", gexf));
  expect(await visitor.labels()).toEqual(labels);
  await visitor.run(() => visitor.upload("ties.varsmooth", saved));
  await visitor.tab("Table");
  await expect(page.locator(".edge-end")).toHaveText(["End of edges", "End of edges"]);
  await expect(visitor.field("True classes")).toHaveValue("team");
  await visitor.run(() => visitor.button("Remove people.csv").click());
  await expect(visitor.button("Add a table about the nodes…")).toBeVisible();
});

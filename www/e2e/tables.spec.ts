import { column, expect, sample, test } from "./visitor";

const iris = String(sample("iris"));

test.beforeEach(({ visitor }) => visitor.visit());

test("the preview gives each column's role, and a click changes it", async ({ visitor, page }) => {
  await visitor.run(() => visitor.upload("penguins.csv", sample("penguins")));
  await visitor.tab("Table");
  await expect(page.getByRole("cell", { name: "39.1" })).toBeVisible();
  await expect(visitor.field("Role of species")).toHaveValue("label");
  await expect(visitor.field("Role of body_mass_g")).toHaveValue("feature");
  const before = await visitor.labels();
  for (const name of ["body_mass_g", "bill_length_mm", "flipper_length_mm"]) {
    await visitor.run(() => visitor.field(`Role of ${name}`).selectOption("ignored"));
  }
  expect(await visitor.labels()).not.toEqual(before);

  await visitor.run(() => visitor.field("Rows with gaps").selectOption("drop"));
  const labels = await visitor.labels();
  expect(labels).toHaveLength(344);
  expect(labels.filter((label) => label === "")).toHaveLength(2);
});

test("a table of only text is clustered, and described by shares", async ({ visitor, page }) => {
  const row = (n: number) =>
    `${n < 20 ? "Yes,red,round" : "No,green,flat"},${["a", "b", "c", "d", "e"][n % 5]}`;
  const lines = ["ripe,colour,form,crate", ...Array.from({ length: 40 }, (_, n) => row(n))];
  await visitor.run(() => visitor.upload("fruit.csv", lines.join("\n")));
  await visitor.tab("Table");
  await expect(visitor.field("Role of colour")).toHaveValue("feature");
  await visitor.enter("k clusters", "2");
  await visitor.tab("Clusters");
  const first = page.locator(".profile").first();
  await expect(first).toContainText(/ripe: Yes\s*100% against 50% overall/);
  await expect(first).not.toContainText(/High|Low|crate/);
});

test("the reader's controls override its guesses", async ({ visitor, page }) => {
  const rows = iris
    .trim()
    .split("\n")
    .map((line) => line.split(",").slice(0, 4));
  const sideways = rows[0].map((_, index) => rows.map((row) => row[index].replace(".", ",")).join(";"));
  await visitor.tab("Table");
  await visitor.upload("sideways.csv", sideways.join("\n"));
  await expect(visitor.field("Separator")).toContainText("Auto: semicolon");
  await visitor.field("Samples are in columns").check();
  await expect(page.getByRole("heading", { name: /of 150 rows, 4 columns/ })).toBeVisible();
  await visitor.field("Separator").selectOption("tab");
  await expect(visitor.alert).toContainText("sideways.csv cannot be used");
});

test("cells can be pasted or dropped anywhere", async ({ visitor, page }) => {
  await visitor.run(() =>
    page.evaluate(
      (text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", text);
        document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
      },
      String(sample("seeds")).replaceAll(",", "\t"),
    ),
  );
  await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /^210 points/);

  await visitor.run(() =>
    page.evaluate(
      (text) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], "wine.csv"));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      },
      String(sample("wine")),
    ),
  );
  await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /^178 points/);

  await visitor.button("Paste…").click();
  await page.getByRole("dialog").getByRole("textbox").fill(iris);
  await visitor.run(() => visitor.button("Cluster these cells").click());
  await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /^150 points/);
});

test("a refusal gives the value and the rule, and keeps the data and the result", async ({ visitor }) => {
  const [picture, labels] = [await visitor.pixels("data"), await visitor.labels()];
  const refusals: [() => Promise<void>, RegExp][] = [
    [() => visitor.upload("nothing.csv", ""), /nothing.csv.*empty/],
    [
      () => visitor.upload("words.csv", "a,b\nred,up\nblue,down\ngreen,left\n"),
      /words.csv.*no column of numbers or categories/,
    ],
    [() => visitor.upload("one.csv", "a,b\n1.5,2.5\n"), /one.csv.*\b1\b/],
    [() => visitor.upload("paper.pdf", "%PDF-1.7\n1 0 obj"), /paper.pdf.*PDF/],
    [() => visitor.enter("k clusters", "999"), /k is 999, but/],
    [() => visitor.enter("k clusters", "2.5"), /k is "2.5", but must be a whole number/],
    [() => visitor.enter("α value", "1"), /alpha is 1, but must be greater than 1/],
    [() => visitor.enter("λ value", "-0.5"), /lambda is -0.5, but/],
    [() => visitor.enter("β value", "1e999"), /beta is "1e999", but must be a finite number/],
  ];
  for (const [act, text] of refusals) {
    await act();
    await expect(visitor.alert).toHaveText(text);
    expect(await visitor.pixels("data")).toBe(picture);
  }
  await expect(visitor.field("Data")).toHaveValue("seeds");
  await expect(visitor.field("k clusters")).toHaveValue("3");
  expect(await visitor.labels()).toEqual(labels);
});

test("markup in a file's name, header or cells stays text", async ({ visitor, page }) => {
  const markup = "<img src=x onerror=alert(1)>";
  await visitor.run(() =>
    visitor.upload(`${markup}.csv`, iris.replace("petal_length", markup).replaceAll("setosa", `=${markup}`)),
  );
  for (const tab of ["Table", "Clusters"]) {
    await visitor.tab(tab);
    await expect(visitor.stage).toContainText(markup);
    await expect(page.locator("main img")).toHaveCount(0);
  }
  expect(column(String(await visitor.download("Download labels")), "class")[0]).not.toMatch(/^"?=/);
});

test("a graph is clustered as one, and a likely code for gaps is offered", async ({ visitor, page }) => {
  const used = page.getByRole("region", { name: "What was used" });
  const nodes = Array.from({ length: 12 }, (_, node) => node);
  const weight = (a: number, b: number) => (a === b ? 0 : a % 2 === b % 2 ? 0.9 : 0.01);
  const tables = {
    affinity: nodes.map((a) => nodes.map((b) => weight(a, b))),
    edges: nodes.flatMap((a) => nodes.slice(a + 1).map((b) => [a, b, weight(a, b)])),
  };
  for (const [input, rows] of Object.entries(tables)) {
    await visitor.run(() => visitor.upload(`${input}.csv`, rows.join("\n")));
    await visitor.tab("Table");
    await visitor.run(() => visitor.field("The table holds").selectOption(input));
    await visitor.tab("Run");
    await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /^12 nodes/);
    expect(await visitor.labels()).toEqual(nodes.map((node) => String(node % 2)));
  }

  const place = (node: number) => node + 100 * (node % 2);
  const triangle = nodes.map((a) => [
    `p${a}`,
    ...nodes.map((b) => (b > a ? "" : Math.abs(place(a) - place(b)))),
  ]);
  await visitor.run(() =>
    visitor.upload("miles.csv", [["", ...nodes.map((a) => `p${a}`)], ...triangle].join("\n")),
  );
  await expect(used).toContainText("Read as a matrix of distances, with 12 nodes");
  await visitor.run(() => visitor.slider("λ").press("ArrowLeft"));
  expect(await visitor.labels()).toEqual(nodes.map((node) => String(node % 2)));

  const answers = Array.from({ length: 60 }, (_, n) =>
    [3, 5, 7, 11].map((step) => (n % 13 === step ? 99 : 1 + 3 * (n % 2) + Number(n % step > 1))),
  );
  await visitor.run(() => visitor.upload("answers.csv", ["q1,q2,q3,q4", ...answers].join("\n")));
  await visitor.run(() => visitor.button("Treat 99 as a gap").click());
  await expect(used).not.toContainText("99");
  await expect(page.getByRole("list", { name: "Notes" })).toContainText("19 gaps");
  await visitor.button("Keep and share…").click();
  await expect(visitor.field("Command line")).toHaveValue(/--na-values 99/);
});

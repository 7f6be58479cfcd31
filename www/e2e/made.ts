// Tables of the kinds that visitors bring. All of their figures are drawn at random, around planted groups.
import { randomLcg, randomNormal } from "d3-random";

export const MARKUP = "<img src=x onerror=alert(1)>";

function table(header: string, rows: number, row: (n: number, draw: Draw) => (string | number)[]) {
  const uniform = randomLcg(7);
  const normal = randomNormal.source(uniform)();
  const draw = { uniform, near: (centre: number, spread: number) => centre + spread * normal() };
  return [header, ...Array.from({ length: rows }, (_, n) => row(n, draw).join(","))].join("\n");
}

interface Draw {
  uniform(): number;
  near(centre: number, spread: number): number;
}

/** Enough rows for a first look. Row n is in group n % 3. */
export const manyRows = table("a,b,c,d", 6000, (n, { near }) =>
  [0, 1, 2, 3].map((column) => near(column === n % 3 ? 9 : 0, 1).toFixed(3)),
);

/** Row n is in group n % 4, and has a card mostly in group 0. The second and third groups lie nearest each other. */
export const customers = table(
  "CustomerID,Gender,Card,Income,Spending,Visits",
  160,
  (n, { uniform, near }) => {
    const [income, spending, visits] = [
      [90, 15, 4],
      [25, 80, 18],
      [45, 80, 18],
      [90, 85, 32],
    ][n % 4];
    return [
      `C${1001 + n}`,
      uniform() < 0.5 ? "Female" : "Male",
      uniform() < (n % 4 ? 0.15 : 0.85) ? "Gold" : "Plain",
      ...[near(income, 3), near(spending, 4), near(visits, 1.5)].map((value) => value.toFixed(1)),
    ];
  },
);

const ANSWERS = ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"];

/** Row n is in group n % 3. One question and one respondent's code are hostile. */
export const survey = table(
  `Respondent ID,I like my work,I feel heard,${MARKUP},I sleep well,My pay is fair,I would stay,Works from home`,
  120,
  (n, { near }) => {
    const leanings = [
      [4, 4, 4, 0, 0, 2],
      [0, 0, 2, 4, 4, 4],
      [0, 4, 0, 4, 0, 0],
    ][n % 3];
    const answers = leanings.map((to) => ANSWERS[Math.min(Math.max(Math.round(near(to, 0.6)), 0), 4)]);
    return [n === 1 ? "=1+1" : `R${101 + n}`, ...answers, n % 3 ? "No" : "Yes"];
  },
);

const CODES =
  "NO BR TD SE MX ML DK PE NE FI CO SO NL EC BI BE TH MW AT VN MZ CH ID ET IE PH UG FR MA TZ DE TN GN JP EG BJ CA JO TG AU GE SN NZ AM ZM IS AL RW ES PY HT PT BO LR IT CN NG US IN SD";
const regions = new Intl.DisplayNames("en", { type: "region" });

/** Row n is in group n % 3. A few populations dwarf the rest, and the last row is nearly all gaps. */
export const countries = table(
  "Country,Population,Income per head,Life expectancy,Births per 1000,Urban share",
  60,
  (n, { near }) => {
    const [income, life, births, urban] = [
      [50_000, 82, 10, 85],
      [9000, 73, 19, 60],
      [900, 60, 38, 30],
    ][n % 3];
    const cells = [
      Math.round(n === 55 || n === 58 ? 1.4e9 : Math.exp(near(16.3, 0.6))),
      `"$${Math.round(income * near(1, 0.1)).toLocaleString("en")}"`,
      near(life, 1).toFixed(1),
      near(births, 1).toFixed(1),
      `${near(urban, 3).toFixed(1)}%`,
    ];
    return [regions.of(CODES.split(" ")[n]) ?? "", ...(n === 59 ? [cells[0], "", "", "", ""] : cells)];
  },
);

/** The rows of `shoppers` that lie far from all others. */
export const FAR_SHOPPERS = [30, 121, 200];

/** Row n is in group n % 3. Gift says nothing about the rest, Member is a code, and group 1 often lacks Basket. */
export const shoppers = table(
  "Shopper ID,Age,Basket,Visits,Minutes,Member,Gift",
  240,
  (n, { uniform, near }) => {
    const [age, basket, visits, minutes] = [
      [24, 30, 20, 10],
      [45, 90, 12, 40],
      [68, 50, 4, 25],
    ][n % 3];
    const cells = [near(age, 3), near(basket, 5), near(visits, 1), near(minutes, 2)];
    // A far row exaggerates the column in which its own group is highest.
    if (FAR_SHOPPERS.includes(n)) cells[[2, 3, 0][n % 3]] *= 12;
    const texts = cells.map((value, column) => (column === 1 && n % 12 === 4 ? "" : value.toFixed(1)));
    return [`S${1001 + n}`, ...texts, n % 3 === 1 ? 4 : 2, Number(uniform() < 0.5)];
  },
);

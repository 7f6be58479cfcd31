import { expect, test } from "vitest";
import { builtInJob, withSettings } from "../job/job";
import { beginRun } from "../testing/solve";
import { SLIDERS, sliderPosition } from "./sliderScales";

test.each(["iris", "penguins", "wine", "seeds", "glass", "zoo", "moons", "blobs"] as const)(
  "on %s, every automatic value lies in its slider's useful range",
  async (sample) => {
    const { solver, job } = await beginRun(withSettings(builtInJob(sample), { start: "spectral" }));
    for (const method of ["mcp", "scad", "l1", "relax"] as const) {
      const setup = await solver.call((engine) => engine.problem.restart({ ...job.settings, method }));
      for (const name of ["lambda", "beta", "alpha"] as const) {
        const [from, to] = SLIDERS[name].useful(method);
        const position = sliderPosition(name, setup[name], setup.rule);
        expect(position, `${name} of ${method}`).toBeGreaterThan(from);
        expect(position, `${name} of ${method}`).toBeLessThan(to);
      }
    }
  },
);

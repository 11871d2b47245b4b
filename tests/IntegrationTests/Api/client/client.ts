// Submits a study and prints its plan, through the types that were generated from the OpenAPI document.
import createClient from "openapi-fetch";
import type { components, paths } from "./api.js";

type Study = components["schemas"]["Study"];

declare const process: { env: Record<string, string> };

const api = createClient<paths>({
  baseUrl: process.env.VAXPLAN_URL,
  headers: { Authorization: `Bearer ${process.env.VAXPLAN_API_KEY}` },
});

const study: Study = {
  model: "stockpile",
  inputs: {
    daily_people: 5500,
    coverage: [0.6, "80%"],
    ramp_days: { from: 60, to: 120, count: 2 },
    outage_distribution: "exponential",
    outage_mean_days: { distribution: "lognormal", p5: 60, p95: 300 },
    max_risk: 0.1,
  },
  sampling: { samples: 64 },
};

// @ts-expect-error The types know each model's inputs,
const misspelt: Study = { model: "stockpile", inputs: { coverag: 0.7 } };
// @ts-expect-error and their words.
const unknownWord: Study = { model: "allocation", inputs: { mechanism: "lottery" } };

const refusals = [];
for (const body of [misspelt, unknownWord]) {
  const { error } = await api.POST("/v1/studies", { body });
  refusals.push(...(error?.errors ?? []).map((mistake) => mistake.field));
}

const submitted = await api.POST("/v1/studies", { body: study });
if (!submitted.data || !("id" in submitted.data)) throw new Error(submitted.error?.detail);

console.log(JSON.stringify({ study, refusals, plan: await planOf(submitted.data.id) }));

async function planOf(id: string): Promise<Record<string, string | number | boolean | null>[]> {
  const { data, error } = await api.GET("/v1/studies/{id}/plan", { params: { path: { id } } });
  if (error) throw new Error(error.detail);
  return Array.isArray(data) ? data : await planOf(id);
}

import manifest from "../package.json" with { type: "json" };

const { items } = manifest.contributes.configuration.properties["fgd.editors"];

/** The level editors that can be a target, as the settings page lists them. */
export const KNOWN_EDITORS = items.enum.map((name, index) => ({
  name,
  label: items.enumItemLabels[index] ?? name,
  description: items.enumDescriptions[index] ?? "",
}));

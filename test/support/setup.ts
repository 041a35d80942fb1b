// A developer's own key must never turn a test into a real request.
for (const name of Object.keys(process.env)) {
  if (name.startsWith("OPENAI_")) delete process.env[name];
}

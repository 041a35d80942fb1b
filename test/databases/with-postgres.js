// Runs a command with the PG* variables naming a scratch server, and SHARD_PGPORT a second one.
import { spawnSync } from "node:child_process";
import { startServer } from "./postgres-server.js";

// Ctrl-C reaches the command, and the servers must still be stopped after it.
process.on("SIGINT", () => undefined);

const servers = [];
try {
  servers.push(await startServer());
  servers.push(await startServer());
  const [main, shard] = servers;
  const others = Object.entries(process.env).filter(([name]) => !name.startsWith("PG"));
  const env = { ...Object.fromEntries(others), ...main.env, SHARD_PGPORT: shard.env.PGPORT };
  const [command, ...args] = process.argv.slice(2);
  const { status, error } = spawnSync(command, args, { env, stdio: "inherit" });
  if (error) throw error;
  process.exitCode = status ?? 1;
} finally {
  for (const server of servers) server.stop();
}

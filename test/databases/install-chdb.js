// Installs the ClickHouse engine for the tests. Listing it in package.json would break `npm ci`.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const isWanted = (process.env.ENGINES ?? "clickhouse").includes("clickhouse");
if (isWanted && !existsSync("node_modules/chdb")) {
  execSync("npm install --no-save --ignore-scripts chdb@3.4.0", { stdio: "inherit" });
}

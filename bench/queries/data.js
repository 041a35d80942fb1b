// Seeded frames for the query benchmark: sales, half as many refunds, and their shops.
import { dice } from "../lib/data.js";

const DAY = 86_400_000;
const SHOPS = 1000;

export function frames(count) {
  const roll = dice(3);
  const names = (prefix, length) => Array.from({ length }, (_, i) => `${prefix} ${i}`);
  const [categories, regions, buyers] = [
    names("Category", 10),
    names("Region", 8),
    names("Buyer", count / 5),
  ];
  const days = Array.from({ length: 1096 }, (_, day) =>
    new Date(Date.UTC(2022, 0, 1) + day * DAY).toISOString().slice(0, 10),
  );
  const pick = (items) => items[roll(items.length)];
  return {
    sales: Array.from({ length: count }, (_, i) => ({
      id: i + 1,
      shop_id: 1 + roll(SHOPS),
      buyer: pick(buyers),
      category: pick(categories),
      day: pick(days),
      quantity: 1 + roll(20),
      amount: roll(100_000_000) / 100,
    })),
    refunds: Array.from({ length: count / 2 }, () => ({
      shop_id: 1 + roll(SHOPS),
      refund: roll(10_000) / 100,
    })),
    shops: Array.from({ length: SHOPS }, (_, i) => ({ id: i + 1, region: pick(regions) })),
  };
}

use lpc_runtime::arr::prelude::*;

source_file!("rules/prices.arr");

/// The prices that are within a budget.
pub fn bargains(prices: &[i64], budget: i64) -> Result<Vec<i64>> {
    let mut items: Vec<i64> = Vec::new();
    for &price in prices.iter() {
        if price <= budget {
            items.push(price);
        }
    }
    Ok(items)
}

pub fn total(prices: &[i64]) -> Result<i64> {
    let mut sum: i64 = 0;
    for &price in prices.iter() {
        sum = sum.plus(price).at(6)?;
    }
    Ok(sum)
}

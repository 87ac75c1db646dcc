// The prices that are within a budget.
bargains = (prices: [int], budget: int): [int] => prices where price => price <= budget

total = (prices: [int]): int => {
    sum = 0
    for price in prices { sum += price }
    sum
}

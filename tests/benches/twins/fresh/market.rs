//! The twin of `market.c`. Towns and goods stay open maps by name, as in the script.

use crate::support::{Dice, Map};

const DAYS: usize = 40000;
const GOODS: [&str; 8] = ["grain", "salt", "iron", "wool", "wine", "timber", "spice", "fish"];
const TOWNS: [&str; 6] =
    ["Eastmere", "Highcliff", "Oakford", "Redwater", "Stonebridge", "Westhaven"];

struct Offer {
    stock: usize,
    price: usize,
}

type Markets = Map<&'static str, Map<&'static str, Offer>>;

fn offer<'a>(markets: &'a mut Markets, town: &str, good: &str) -> &'a mut Offer {
    markets
        .get_mut(town)
        .and_then(|market| market.get_mut(good))
        .expect("every town has every good")
}

pub fn run() {
    let mut dice = Dice(17);
    let mut open = || {
        let offers = GOODS
            .map(|good| (good, Offer { stock: 50 + dice.roll(100), price: 10 + dice.roll(40) }));
        Map::from_iter(offers)
    };
    let mut markets = Markets::from_iter(TOWNS.map(|town| (town, open())));
    let mut turnover = Map::<&str, usize>::default();
    for _ in 0..DAYS {
        for town in TOWNS {
            let good = GOODS[dice.roll(GOODS.len())];
            let source =
                TOWNS.into_iter().min_by_key(|town| markets[town][good].price).unwrap_or(town);
            if source != town {
                let seller = offer(&mut markets, source, good);
                let amount = seller.stock.min(1 + dice.roll(10));
                seller.stock -= amount;
                *turnover.entry(source).or_default() += amount * seller.price;
                offer(&mut markets, town, good).stock += amount;
            }
        }
        for offer in markets.values_mut().flat_map(|market| market.values_mut()) {
            offer.price = ((offer.price * 3 + 3000 / (offer.stock + 20)) / 4).max(1);
        }
    }
    println!("{} {}", turnover.values().sum::<usize>(), markets["Oakford"]["salt"].price);
}

//! The twin of `combat.c`. Properties stay an open map by name, as in the script.

use crate::support::{Dice, Map};

const PARTY: usize = 8;
const ROUNDS: usize = 20000;

struct Living {
    properties: Map<&'static str, i64>,
    hit_points: i64,
}

impl Living {
    fn new(hit_points: i64, strength: i64, armour: i64) -> Self {
        Living {
            properties: Map::from_iter([("strength", strength), ("armour", armour)]),
            hit_points,
        }
    }
    fn property(&self, name: &str) -> i64 {
        self.properties.get(name).copied().unwrap_or(0)
    }
    fn add(&mut self, name: &'static str, amount: i64) {
        self.properties.insert(name, self.property(name) + amount);
    }
    fn damage(&self, luck: i64) -> i64 {
        self.property("strength") + luck
    }
    fn hit(&mut self, damage: i64) -> i64 {
        let damage = (damage - self.property("armour")).max(1);
        self.hit_points -= damage;
        damage
    }
}

trait Fighter {
    fn living(&mut self) -> &mut Living;
    fn damage(&mut self, luck: i64) -> i64 {
        self.living().damage(luck)
    }
    fn hit(&mut self, damage: i64) -> i64 {
        self.living().hit(damage)
    }
}

struct Orc(Living);

impl Fighter for Orc {
    fn living(&mut self) -> &mut Living {
        &mut self.0
    }
    fn damage(&mut self, luck: i64) -> i64 {
        self.0.damage(luck) + if self.0.hit_points < 20 { 4 } else { 0 }
    }
}

struct Knight(Living);

impl Fighter for Knight {
    fn living(&mut self) -> &mut Living {
        &mut self.0
    }
    fn hit(&mut self, damage: i64) -> i64 {
        if damage > 11 && self.0.property("armour") > 0 {
            self.0.add("armour", -1);
        }
        self.0.hit(damage)
    }
}

type Party = Vec<Box<dyn Fighter>>;

fn equip(mut fighter: Box<dyn Fighter>, dice: &mut Dice) -> Box<dyn Fighter> {
    fighter.living().add("strength", dice.roll(3) as i64);
    fighter
}

fn charge(attackers: &mut Party, defenders: &mut Party, dice: &mut Dice) -> i64 {
    let mut done = 0;
    for attacker in attackers {
        if defenders.is_empty() {
            break;
        }
        let victim = dice.roll(defenders.len());
        done += defenders[victim].hit(attacker.damage(dice.roll(8) as i64));
        if defenders[victim].living().hit_points <= 0 {
            attacker.living().add("kills", 1);
            defenders.remove(victim);
        }
    }
    done
}

pub fn run() {
    let mut dice = Dice(5);
    let (mut orc_wins, mut kills, mut damage_done) = (0, 0, 0);
    for _ in 0..ROUNDS {
        let (mut orcs, mut knights) = (Party::new(), Party::new());
        for _ in 0..PARTY {
            orcs.push(equip(Box::new(Orc(Living::new(60, 6, 1))), &mut dice));
            knights.push(equip(Box::new(Knight(Living::new(50, 5, 5))), &mut dice));
        }
        while !orcs.is_empty() && !knights.is_empty() {
            damage_done += charge(&mut orcs, &mut knights, &mut dice);
            damage_done += charge(&mut knights, &mut orcs, &mut dice);
        }
        orc_wins += i64::from(!orcs.is_empty());
        for survivor in orcs.iter_mut().chain(&mut knights) {
            kills += survivor.living().property("kills");
        }
    }
    println!("{orc_wins} {kills} {damage_done}");
}

//! The twin of `commands.c`.

use crate::support::Dice;

const ROUNDS: usize = 250000;
const THINGS: [&str; 5] = ["sword", "red apple", "rusty key", "lamp", "gold coins"];
const PEOPLE: [&str; 4] = ["Alice", "Bob", "Grimbold", "Yolanda"];

fn type_line(dice: &mut Dice) -> String {
    let thing = THINGS[dice.roll(THINGS.len())];
    let person = PEOPLE[dice.roll(PEOPLE.len())];
    match dice.roll(5) {
        0 => format!("give the {thing} to {person}"),
        1 => format!("DROP  {} {thing}", 1 + dice.roll(40)),
        2 => format!("'hello {person}, have you seen a {thing}?"),
        3 => format!("put a {thing} in the  old chest"),
        _ => format!("xyzzy {thing}"),
    }
}

fn normalize(mut line: String) -> String {
    if line.starts_with('\'') {
        line.replace_range(..1, "say ");
    }
    let line = line.to_lowercase();
    line.split(' ').filter(|word| !matches!(*word, "" | "the" | "a")).collect::<Vec<_>>().join(" ")
}

fn capitalize(text: &str) -> String {
    let mut text = text.to_owned();
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text
}

fn execute(line: &str) -> String {
    let Some((verb, rest)) = line.split_once(' ') else {
        return "What?".to_owned();
    };
    let reply = match verb {
        "give" => rest
            .split_once(" to ")
            .map(|(what, whom)| format!("You give the {what} to {}.", capitalize(whom))),
        "drop" => rest.split_once(' ').and_then(|(count, what)| {
            let count: i64 = count.parse().ok()?;
            Some(format!(
                "You drop {count} {what}{}.",
                if count > 1 && !what.ends_with('s') { "s" } else { "" }
            ))
        }),
        "put" => {
            rest.split_once(" in ").map(|(what, whom)| format!("The {what} is now in the {whom}."))
        }
        "say" => Some(format!(
            "You {}: {}",
            if rest.ends_with('?') { "ask" } else { "say" },
            capitalize(rest)
        )),
        _ => None,
    };
    reply.unwrap_or_else(|| format!("You cannot {verb} here."))
}

pub fn run() {
    let mut dice = Dice(7);
    let mut sum = 0;
    for _ in 0..ROUNDS {
        let reply = execute(&normalize(type_line(&mut dice)));
        sum = (sum * 31 + reply.len() + usize::from(reply.as_bytes()[reply.len() / 2]))
            % 1_000_000_007;
    }
    println!("{sum}");
}

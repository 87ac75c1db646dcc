//! The twin of `board.c`.

use std::borrow::Cow;

use crate::support::{Dice, Map};

const NOTES: usize = 25000;
const COLUMNS: usize = 40;
const WORDS: [&str; 18] = [
    "the",
    "dragon",
    "of",
    "northern",
    "keep",
    "stole",
    "my",
    "enchanted",
    "boots",
    "and",
    "darn",
    "nobody",
    "in",
    "guild",
    "will",
    "help",
    "heck",
    "reward",
];
const AUTHORS: [&str; 4] = ["mirabel", "tor", "quintessa", "old bram"];

type Rude = Map<&'static str, ()>;

fn capitalize(text: &str) -> String {
    let mut text = text.to_owned();
    text[..1].make_ascii_uppercase();
    text
}

fn compose(dice: &mut Dice) -> String {
    let mut text = capitalize(WORDS[dice.roll(WORDS.len())]);
    for _ in 0..10 + dice.roll(40) {
        text.push(' ');
        text += WORDS[dice.roll(WORDS.len())];
    }
    text
}

fn censor<'a>(word: &'a str, rude: &Rude) -> Cow<'a, str> {
    if rude.contains_key(word.to_lowercase().as_str()) {
        Cow::Owned(word[..1].to_owned() + &"*".repeat(word.len() - 1))
    } else {
        Cow::Borrowed(word)
    }
}

fn wrap<'a>(words: impl Iterator<Item = Cow<'a, str>>, width: usize) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), String::new());
    for word in words {
        if line.len() + word.len() >= width {
            lines.push(std::mem::take(&mut line));
        }
        if !line.is_empty() {
            line.push(' ');
        }
        line += &word;
    }
    lines.push(line);
    lines
}

fn show(number: usize, author: &str, text: &str, rude: &Rude) -> String {
    let lines = wrap(text.split(' ').map(|word| censor(word, rude)), COLUMNS);
    let mut page = format!("{number:5}. {:12} ({} lines)\n", capitalize(author), lines.len());
    for line in &lines {
        page.extend(["> ", line, "\n"]);
    }
    page
}

pub fn run() {
    let (mut dice, rude) = (Dice(31), Rude::from_iter([("darn", ()), ("heck", ())]));
    let (mut sum, mut rewards) = (0, 0);
    for number in 1..=NOTES {
        let author = AUTHORS[dice.roll(AUTHORS.len())];
        let page = show(number, author, &compose(&mut dice), &rude);
        rewards += usize::from(page.contains("dragon reward"));
        sum = (sum * 31 + page.len() + usize::from(page.as_bytes()[page.len() / 2])) % 1000000007;
    }
    println!("{sum} {rewards}");
}

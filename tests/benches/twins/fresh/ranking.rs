//! The twin of `ranking.c`.

use crate::support::Dice;

const PLAYERS: usize = 2000;
const SEASONS: usize = 150;

type Tree = Option<Box<Node>>;

struct Node {
    score: usize,
    name: String,
    size: usize,
    left: Tree,
    right: Tree,
}

fn insert(tree: &mut Tree, score: usize, name: String) {
    let Some(node) = tree else {
        *tree = Some(Box::new(Node { score, name, size: 1, left: None, right: None }));
        return;
    };
    node.size += 1;
    insert(if score < node.score { &mut node.left } else { &mut node.right }, score, name);
}

fn rank(mut tree: &Tree, score: usize) -> usize {
    let mut below = 0;
    while let Some(node) = tree {
        if score <= node.score {
            tree = &node.left;
        } else {
            below += node.left.as_ref().map_or(0, |left| left.size) + 1;
            tree = &node.right;
        }
    }
    below
}

fn best<'a>(tree: &'a Tree, wanted: usize, names: &mut Vec<&'a str>) {
    if let Some(node) = tree.as_ref().filter(|_| names.len() < wanted) {
        best(&node.right, wanted, names);
        if names.len() < wanted {
            names.push(&node.name);
        }
        best(&node.left, wanted, names);
    }
}

pub fn run() {
    let mut dice = Dice(23);
    let (mut ranks, mut letters) = (0, 0);
    for _ in 0..SEASONS {
        let mut tree = None;
        for number in 0..PLAYERS {
            insert(&mut tree, dice.roll(100000), format!("player{number}"));
        }
        ranks += (0..PLAYERS).map(|_| rank(&tree, dice.roll(100000))).sum::<usize>();
        let mut names = Vec::new();
        best(&tree, 100, &mut names);
        letters += names.join(", ").len();
    }
    println!("{ranks} {letters}");
}

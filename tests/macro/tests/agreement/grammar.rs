//! Random text from templates, in which `@i` is a hole for the rule `i`.

pub struct Rule {
    pub name: char,
    /// The templates that end the nesting.
    pub leaves: &'static [&'static str],
    pub branches: &'static [&'static str],
}

pub struct Writer {
    rules: &'static [Rule],
    state: u64,
}

impl Writer {
    pub fn new(rules: &'static [Rule], seed: u64) -> Self {
        Self { rules, state: seed }
    }

    /// A number below `count`, by SplitMix.
    pub fn below(&mut self, count: usize) -> usize {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % count as u64) as usize
    }

    /// Text for a rule, in which branches nest at most `depth` deep.
    pub fn write(&mut self, name: char, depth: usize) -> String {
        let rule = self.rules.iter().find(|rule| rule.name == name).expect("a rule of this name");
        let templates =
            if depth == 0 || rule.branches.is_empty() { rule.leaves } else { rule.branches };
        let mut parts = templates[self.below(templates.len())].split('@');
        let mut text = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let (hole, rest) = part.split_at(1);
            let inner = if self.below(5) < 2 { depth.saturating_sub(1) } else { 0 };
            text += &self.write(hole.parse().expect("one letter"), inner);
            text += rest;
        }
        text
    }
}

/// The declarations of those own variables that `text` mentions.
pub fn declarations(variables: &[(&str, &str)], text: &str) -> String {
    let is_mentioned =
        |name: &str| text.split(|c: char| !c.is_alphanumeric()).any(|word| word == name);
    variables
        .iter()
        .filter(|(name, _)| is_mentioned(name))
        .map(|(_, declaration)| *declaration)
        .collect()
}

//! What the master is asked, and what follows from its answers.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use encoding_rs::UTF_8;
use lpc_transpiler::Files;

use super::draft::{Draft, rules_of};
use super::guesses::header_names;
use super::interview::{Interview, Question, Topic};
use super::rules::{self, Directive, Sample, folder_of, folders_above, normalised};
use crate::Result;
use crate::input::{Disk, check_macro_name, encoding_named};
use crate::report::{Message, Severity};
use crate::translate::Names;

/// A file that need not exist, to ask what a name would mean in its folder.
const ANY_FILE: &str = "any.c";

pub struct Enquiry {
    interview: Interview,
    /// Whether the master has set all its hooks.
    pub is_complete: bool,
    /// Whether one list of folders holds for all includes.
    has_include_list: bool,
}

/// A file, and a name in it.
type Use = (String, String);

impl Enquiry {
    /// Asks what does not depend on the contents of the programs.
    pub fn begin(
        interview: Interview,
        programs: &[String],
        draft: &mut Draft,
        messages: &mut Vec<Message>,
    ) -> Result<Self> {
        let programs = Vec::from_iter(programs.iter().filter(|&program| *program != draft.master));
        let general = [Topic::SimulEfuns, Topic::IncludeList, Topic::Regexp, Topic::Constructor];
        let for_each = |topic| programs.iter().map(move |file| Question { topic, file, name: "" });
        let questions = general.map(|topic| Question { topic, file: "", name: "" }).into_iter();
        let answers = interview
            .ask(questions.chain(for_each(Topic::AutoInclude)).chain(for_each(Topic::Encoding)))?;
        let [simul_efuns, include_list, regexp, constructor, rest @ ..] = &answers.texts[..] else {
            unreachable!("each question has an answer")
        };
        let (auto_includes, encodings) = rest.split_at(programs.len());

        let named = |name| programs.iter().find(|file| rules::is_same_program(file, name));
        draft.options.simul_efuns = simul_efuns.lines().find_map(named).map(|&file| file.clone());
        rules_of(&mut draft.options, "").include_folders =
            include_list.lines().map(normalised).collect();
        let texts =
            programs.iter().map(|file| file.as_str()).zip(auto_includes.iter().map(String::as_str));
        rules::auto_includes(&mut draft.options, &Vec::from_iter(texts));
        let others = [
            (
                "constructor",
                Some(constructor)
                    .filter(|&name| name != "create" && check_macro_name(name).is_ok()),
            ),
            ("regexp", Some(regexp).filter(|name| !name.is_empty())),
            ("encoding", legacy_encoding(encodings)),
        ];
        draft.others =
            others.into_iter().filter_map(|(key, value)| Some((key, value?.clone()))).collect();

        messages.extend(answers.mishap.iter().map(|error| {
            let text = format!(
                "the master stopped while it started, so some settings are guesses: {error}"
            );
            Message::new(Severity::Warning, text)
        }));
        let (is_complete, has_include_list) = (answers.mishap.is_none(), !include_list.is_empty());
        Ok(Self { interview, is_complete, has_include_list })
    }

    /// Asks what the names that a check has met mean, and adds rules that say the same.
    pub fn follow(&self, disk: &Disk, names: &Names, draft: &mut Draft) -> Result<()> {
        let inherits =
            self.samples(Topic::Inherit, one_for_each_folder(names.inherited.iter().cloned()))?;
        rules::paths(&mut draft.options, Directive::Inherit, &inherits);

        let known = RefCell::new(BTreeMap::new());
        let exists = |path: &str| {
            *known.borrow_mut().entry(path.to_owned()).or_insert_with(|| disk.read(path).is_ok())
        };
        let (beside, mut searched) = self.includes(disk, names, &exists)?;
        searched.retain(|sample| sample.answer.as_deref().is_none_or(exists));
        rules::include_folders(&mut draft.options, &searched, &exists);
        // A path rule is for what no include folder explains, and must leave the rest alone.
        let plain = |sample| Sample { answer: None, ..sample };
        let odd = searched.into_iter().map(|it| if it.folder().is_some() { plain(it) } else { it });
        let samples = Vec::from_iter(beside.into_iter().map(plain).chain(odd));
        rules::paths(&mut draft.options, Directive::Include, &samples);
        Ok(())
    }

    /// The includes that lie just where their names say, and the others with the master's answers.
    fn includes(
        &self,
        disk: &Disk,
        names: &Names,
        exists: &impl Fn(&str) -> bool,
    ) -> Result<(Vec<Sample>, Vec<Sample>)> {
        let uses = |is_quoted| {
            let all = names.included.iter();
            let uses = all.filter(|used| used.is_quoted == is_quoted && exists(&used.includer));
            one_for_each_folder(uses.map(|used| (used.includer.clone(), used.name.clone())))
        };
        let is_beside = |sample: &Sample| match &sample.answer {
            Some(path) => *path == sample.beside(),
            None => exists(&sample.beside()),
        };
        let (beside, mut others): (Vec<_>, Vec<_>) =
            self.samples(Topic::IncludeQuoted, uses(true))?.into_iter().partition(is_beside);
        others.extend(self.samples(Topic::IncludeAngled, uses(false))?);
        if !self.has_include_list {
            let open = Vec::from_iter(others.extract_if(.., |sample| sample.answer.is_none()));
            // A folder is found even if nothing includes from it yet.
            let unused = header_names(disk).into_iter().map(|name| (ANY_FILE.to_owned(), name));
            let uses = one_for_each_folder(with_folders_above(&open).into_iter().chain(unused));
            others.extend(self.samples(Topic::IncludeSearch, uses)?);
        }
        Ok((beside, others))
    }

    fn samples(&self, topic: Topic, uses: BTreeSet<Use>) -> Result<Vec<Sample>> {
        let answers =
            self.interview.ask(uses.iter().map(|(file, name)| Question { topic, file, name }))?;
        let sample = |((file, name), text): (Use, String)| Sample {
            file,
            name,
            answer: (!text.is_empty()).then(|| normalised(&text)),
        };
        Ok(uses.into_iter().zip(answers.texts).map(sample).collect())
    }
}

fn one_for_each_folder(uses: impl Iterator<Item = Use>) -> BTreeSet<Use> {
    let mut seen = BTreeSet::new();
    uses.filter(|(file, name)| seen.insert((folder_of(file).to_owned(), name.clone()))).collect()
}

/// The answers for the folders above a file tell how far up a rule holds.
fn with_folders_above(samples: &[Sample]) -> BTreeSet<Use> {
    let real = samples.iter().map(|sample| (sample.file.clone(), sample.name.clone()));
    let imagined = samples.iter().flat_map(|Sample { file, name, .. }| {
        folders_above(file)
            .map(|folder| (normalised(&format!("{folder}/{ANY_FILE}")), name.clone()))
    });
    one_for_each_folder(real.chain(imagined))
}

/// The encoding of all files, unless the usual guess reads them just as well.
fn legacy_encoding(encodings: &[String]) -> Option<&String> {
    let first = encodings.first().filter(|&first| encodings.iter().all(|other| other == first))?;
    let is_legacy = encoding_named(first).is_ok_and(|encoding| encoding != UTF_8);
    (is_legacy && !first.to_ascii_lowercase().contains("ascii")).then_some(first)
}

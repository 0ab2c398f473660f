//! Seeded routing rules for webhook events, each written as a `.jsonm` pattern and as a quamina
//! pattern.
//!
//! A rule tests two or three fields with literals, ranges and some regexes. As in a real router,
//! some rules name the values that most events have, and the rest name rare ones.

use std::path::Path;
use std::{fs, io};

use fastrand::Rng;

/// Common values of `action`.
pub const ACTIONS: &[&str] = &[
    "created",
    "edited",
    "deleted",
    "opened",
    "closed",
    "reopened",
    "completed",
    "published",
    "requested",
    "assigned",
    "labeled",
    "unlabeled",
    "locked",
    "added",
    "removed",
    "submitted",
];
/// Common values of `sender.login`: placeholders of GitHub's documentation.
pub const LOGINS: &[&str] = &["Codertocat", "octocat", "github", "monalisa"];
/// Common values of `repository.full_name`, from the same source.
pub const REPOSITORIES: &[&str] = &["Codertocat/Hello-World", "octo-org/octo-repo"];
/// Ranges on `sender.id` lie below this.
pub const SENDER_IDS: u64 = 40_000_000;
/// Ranges on `repository.id` lie below this.
pub const REPOSITORY_IDS: u64 = 400_000_000;

/// Tests on fields of an event, all of which must hold.
pub struct Rule(Vec<Condition>);

struct Condition {
    /// The member of the event that holds `key`, unless the event itself does.
    parent: Option<&'static str>,
    key: &'static str,
    test: Test,
}

enum Test {
    OneOf(Vec<String>),
    /// Includes its start and excludes its end.
    Range(u64, u64),
    Prefix(String),
    /// In the syntax that Java's regexes and I-Regexp share.
    Regex(String),
}

/// The first `count` rules of one endless list.
pub fn generate(count: usize) -> Vec<Rule> {
    let mut rng = Rng::with_seed(1);
    (0..count).map(|_| Rule::random(&mut rng)).collect()
}

/// Writes `count` rules to `dir` as `.jsonm` files, in place of whatever it held.
pub fn write(dir: &Path, count: usize) -> io::Result<()> {
    if dir.exists() {
        fs::remove_dir_all(dir)?;
    }
    fs::create_dir_all(dir)?;
    for (index, rule) in generate(count).iter().enumerate() {
        fs::write(dir.join(format!("rule_{index:04}.jsonm")), rule.jsonm())?;
    }
    Ok(())
}

/// The indices of the rules whose files have these stems.
pub fn indices<'a, T: From<usize>>(stems: impl Iterator<Item = &'a str>) -> Option<Vec<T>> {
    stems.map(|stem| stem.strip_prefix("rule_")?.parse::<usize>().ok().map(T::from)).collect()
}

impl Rule {
    fn random(rng: &mut Rng) -> Self {
        let mut conditions = vec![
            Condition { parent: None, key: "action", test: action(rng) },
            Condition { parent: Some("sender"), key: "login", test: name(rng, LOGINS, "user") },
            Condition { parent: Some("sender"), key: "id", test: range(rng, SENDER_IDS) },
            Condition {
                parent: Some("repository"),
                key: "full_name",
                test: name(rng, REPOSITORIES, "team/project"),
            },
            Condition { parent: Some("repository"), key: "id", test: range(rng, REPOSITORY_IDS) },
        ];
        let kept = rng.usize(2..=3);
        while conditions.len() > kept {
            conditions.remove(rng.usize(..conditions.len()));
        }
        Self(conditions)
    }

    /// The rule as a `.jsonm` pattern.
    pub fn jsonm(&self) -> String {
        self.object(", *: *", |test| match test {
            Test::OneOf(texts) => quoted(texts, " | "),
            Test::Range(start, end) => format!("int[{start}, {end})"),
            Test::Prefix(prefix) => format!("/{}.*/", prefix.replace('/', r"\/")),
            Test::Regex(regex) => format!("/{}/", regex.replace('/', r"\/")),
        })
    }

    /// The rule as a quamina pattern.
    pub fn quamina(&self) -> String {
        self.object("", |test| match test {
            Test::OneOf(texts) => format!("[{}]", quoted(texts, ", ")),
            Test::Range(start, end) => format!(r#"[{{"numeric": [">=", {start}, "<", {end}]}}]"#),
            Test::Prefix(prefix) => format!(r#"[{{"prefix": "{prefix}"}}]"#),
            Test::Regex(regex) => format!(r#"[{{"regexp": "{regex}"}}]"#),
        })
    }

    /// Nests the conditions as the event nests its fields, ending each object with `rest`.
    fn object(&self, rest: &str, print: impl Fn(&Test) -> String) -> String {
        let member = |each: &Condition| format!(r#""{}": {}"#, each.key, print(&each.test));
        let groups = self.0.chunk_by(|a, b| a.parent == b.parent).map(|group| {
            let members = group.iter().map(member).collect::<Vec<_>>().join(", ");
            match group[0].parent {
                Some(parent) => format!(r#""{parent}": {{ {members}{rest} }}"#),
                None => members,
            }
        });
        format!("{{ {}{rest} }}\n", groups.collect::<Vec<_>>().join(", "))
    }
}

fn action(rng: &mut Rng) -> Test {
    let count = rng.usize(1..=2);
    Test::OneOf(rng.choose_multiple(ACTIONS.iter().map(|&action| action.into()), count))
}

fn name(rng: &mut Rng, common: &[&str], rare: &str) -> Test {
    let common = common[rng.usize(..common.len())];
    let rare = format!("{rare}-{}", rng.u32(..500));
    match rng.u32(..20) {
        0 => Test::Prefix(common[..rng.usize(3..=5)].into()),
        1 => Test::Prefix(rare),
        2 => Test::Regex(format!("{}[a-zA-Z/-]+", &common[..rng.usize(3..=5)])),
        3 => Test::Regex(format!("{rare}-(dev|ops)[0-9]*")),
        4..8 => Test::OneOf(vec![common.into()]),
        _ => Test::OneOf(vec![rare]),
    }
}

fn range(rng: &mut Rng, limit: u64) -> Test {
    let width = rng.u64(1..limit / 4);
    let start = rng.u64(..limit - width);
    Test::Range(start, start + width)
}

fn quoted(texts: &[String], separator: &str) -> String {
    texts.iter().map(|text| format!(r#""{text}""#)).collect::<Vec<_>>().join(separator)
}

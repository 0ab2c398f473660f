//! Random patterns against random documents. `JSONM_DOCUMENTS` is how many each test gives each
//! pattern; the build script reads `JSONM_SEED` and `JSONM_PATTERNS`.

mod damage;
mod json;
mod sample;

use std::env;

use fastrand::Rng;
use json::{Json, Style};
use jsonm_parse::pattern::NodeId;
use sample::Sampler;
use test_harness::{Outcome, Trial, report};

test_harness::suite!("random");

const STYLES: [Style; 4] = [Style::Compact, Style::Spaced, Style::Pretty, Style::Wild];

/// The check after each `where`. It refuses nothing, since the interpreter cannot run it.
#[allow(dead_code, reason = "some seeds have no `where`")]
fn accept<T: ?Sized>(_: &T) -> Result<(), &'static str> {
    Ok(())
}

/// One document for one pattern.
struct Round<'r> {
    trial: &'r Trial<'r>,
    root: NodeId,
    sampler: Sampler<'r>,
    json: Json,
}

impl Round<'_> {
    fn text(&mut self) -> Vec<u8> {
        let style = self.sampler.pick(STYLES);
        self.json.text(style, &mut self.sampler.rng).into_bytes()
    }

    fn run_text(&self, text: &[u8]) -> Result<Outcome, String> {
        self.trial.run(text).map_err(|why| format!("{}\n{why}", text.escape_ascii()))
    }

    fn run(&mut self) -> Result<Outcome, String> {
        let text = self.text();
        self.run_text(&text)
    }

    fn fail<T>(&self, why: &str) -> Result<T, String> {
        Err(format!("{}\n{why}", self.json.text(Style::Compact, &mut Rng::with_seed(0))))
    }
}

/// Plays rounds with every pattern, and gives the share of them for which `play` said `true`.
fn share(play: impl Fn(&mut Round<'_>) -> Result<bool, String>) -> f64 {
    let documents = env::var("JSONM_DOCUMENTS").map_or(60, |count| count.parse().unwrap());
    let mut rng = Rng::with_seed(env!("RANDOM_TESTS_SEED").parse().unwrap());
    let (mut hits, mut failures) = (0, Vec::new());
    for (index, compiled) in PATTERNS.iter().enumerate() {
        let played = Trial::with(compiled, |trial| {
            let root = trial.program[trial.file].root.unwrap();
            (0..documents).try_for_each(|_| {
                let mut sampler = Sampler { program: trial.program, rng: rng.fork() };
                let json = sampler.sample(root, 9);
                play(&mut Round { trial, root, sampler, json }).map(|hit| hits += u32::from(hit))
            })
        });
        failures.extend(played.err().map(|why| format!("p{index:04}: {}\n{why}", compiled.source)));
    }
    report(failures);
    f64::from(hits) / (documents * PATTERNS.len()) as f64
}

#[test]
fn spelling_and_key_order_do_not_change_the_answer() {
    let matched = share(|round| {
        let matches = round.run()?.refusal.is_none();
        for _ in 0..2 {
            round.json.shuffle_keys(&mut round.sampler.rng);
            if round.run()?.refusal.is_none() != matches {
                return round.fail("the answer changed with the order of keys");
            }
        }
        Ok(matches)
    });
    assert!(matched > 0.4, "only {matched} of the samples match");
}

#[test]
fn mutated_documents_get_one_answer() {
    let refused = share(|round| {
        damage::mutate(&mut round.json, &mut round.sampler);
        let is_refused = round.run()?.refusal.is_some();
        damage::mutate(&mut round.json, &mut round.sampler);
        round.run().map(|_| is_refused)
    });
    assert!((0.3..0.9).contains(&refused), "{refused} of the mutants are refused");
}

#[test]
fn damaged_texts_get_the_answer_of_serde_json() {
    let malformed = share(|round| {
        let mut text = round.text();
        for _ in 0..3 {
            let mut text = text.clone();
            damage::corrupt(&mut text, &mut round.sampler.rng);
            round.run_text(&text)?;
        }
        damage::corrupt(&mut text, &mut round.sampler.rng);
        round.run_text(&text).map(|_| test_harness::parse(&text).is_none())
    });
    assert!(malformed > 0.5, "only {malformed} of the damaged texts are malformed");
}

#[test]
fn repeated_keys_fail_closed() {
    let named = share(|round| {
        if round.sampler.rng.bool() {
            damage::mutate(&mut round.json, &mut round.sampler);
        }
        let before = round.text();
        let is_clean = test_harness::parse(&before)
            .is_some_and(|value| !test_harness::repeats_a_key(&before, &value));
        let Some(path) = damage::repeat_key(&mut round.json, &mut round.sampler) else {
            return Ok(false);
        };
        let is_named = is_clean && damage::names(round.trial.program, round.root, &path);
        if round.run()?.refusal.is_none() && is_named {
            return round.fail("accepted, though it repeats a key that the pattern names");
        }
        Ok(is_named)
    });
    assert!(named > 0.02, "only {named} of the documents repeat a named key");
}

#[test]
fn deep_nesting_fails_closed() {
    let too_deep = share(|round| {
        // These documents are slow, and alike.
        if round.sampler.rng.u8(..6) > 0 {
            return Ok(false);
        }
        damage::bury(&mut round.json, &mut round.sampler.rng);
        let refusal = round.run()?.refusal;
        Ok(refusal.is_some_and(|error| error.kind() == jsonm_runtime::ErrorKind::TooDeep))
    });
    assert!(too_deep > 0.005, "only {too_deep} of the documents are too deep");
}

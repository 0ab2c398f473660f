//! What large OpenAPI documents cost, in small programs that are written under `target/openapi`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use jsonm_codegen::Build;
use quote::{ToTokens, quote};
use syn::{Fields, Item};

use crate::{generate, timing};

pub fn all() -> Result<()> {
    let Some(corpus) = contest::corpus::root() else {
        println!("The OpenAPI documents are left out: `JSONM_CORPUS` is not set.\n");
        return Ok(());
    };
    let folder = std::path::absolute(corpus)?.join("schemas/openapi");
    let (stripe, openai) = (folder.join("stripe.json"), folder.join("openai.yaml"));
    generate::heading("Generating OpenAPI documents");
    generate::row("Stripe", || Build::new().schema(&stripe).generate())?;
    generate::row("OpenAI", || Build::new().schema(&openai).generate())?;

    let package = Package::new()?;
    println!(
        "\n### Compiling OpenAPI documents\n\nWith the dependencies built and the code generated.\n"
    );
    println!("| | seconds | CPU seconds |\n|---|--:|--:|");
    let (check, release) = (&["check"][..], &["build", "--release"][..]);
    for (name, document) in [("Stripe", &stripe), ("OpenAI", &openai)] {
        let code = Build::new().schema(document).generate()?;
        package.time(&format!("`cargo check` of {name}, whole"), check, &code, "json.len()")?;
    }
    let code = Build::new().schema(&openai).only("createChatCompletion").generate()?;
    let call = "api::openai::operations::create_chat_completion::request::from_slice(&json)";
    package.time("release build: OpenAI's chat request", release, &code, call)?;

    let mut charge = Build::new();
    let code = charge.schema(&stripe).only("charge").generate()?;
    let call = "api::stripe::schemas::charge::from_slice(&json)";
    package.time("release build: Stripe's `charge`", release, &code, call)?;
    let call = "serde_json::from_slice::<api::Charge>(&json)";
    package.time(
        "the same types with serde's derive",
        release,
        &with_serde_derive(&code)?,
        call,
    )?;
    println!();
    Ok(())
}

/// The public types of `code`, which serde's derive reads in place of our functions.
fn with_serde_derive(code: &str) -> Result<String> {
    let modules = syn::parse_file(code)?.items.into_iter().filter_map(|item| match item {
        Item::Mod(module) if module.ident != "_jsonm" => module.content,
        _ => None,
    });
    let derive = quote!(#[derive(Debug, Clone, PartialEq, serde::Deserialize)]);
    let items = modules.flat_map(|content| content.1).filter_map(|item| match item {
        Item::Struct(mut item) => {
            item.attrs.clear();
            Some(quote!(#derive #item))
        }
        Item::Enum(mut item) => {
            item.attrs.clear();
            let holds_values = item.variants.iter().any(|it| !matches!(it.fields, Fields::Unit));
            let untagged = holds_values.then(|| quote!(#[serde(untagged)]));
            Some(quote!(#derive #untagged #item))
        }
        Item::Type(item) => Some(item.into_token_stream()),
        _ => None,
    });
    let imports = quote!(
        use std::{borrow::Cow, collections::BTreeMap};
        use serde_json::Value;
    );
    Ok(quote!(#imports #(#items)*).to_string())
}

/// A package with one program, whose module `api` is replaced for each measurement.
struct Package(PathBuf);

impl Package {
    fn new() -> Result<Self> {
        let benches = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        let (folder, runtime) = (benches.join("target/openapi"), benches.join("../jsonm-runtime"));
        fs::create_dir_all(folder.join("src"))?;
        let manifest = format!(
            "[workspace]\n[package]\nname = \"subject\"\nedition = \"2024\"\n[dependencies]\n\
             jsonm-runtime = {{ path = {runtime:?} }}\n\
             serde = {{ version = \"1\", features = [\"derive\"] }}\nserde_json = \"1\"\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::copy(benches.join("Cargo.lock"), folder.join("Cargo.lock"))?;
        Ok(Self(folder))
    }

    /// Times cargo on a program that evaluates `call` with its input in `json`.
    fn time(&self, label: &str, arguments: &[&str], api: &str, call: &str) -> Result<()> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(&self.0).args(arguments).arg("--quiet").env("CARGO_INCREMENTAL", "0");
        let main = self.0.join("src/main.rs");
        fs::write(&main, "fn main() {}")?;
        timing::run(&mut cargo)?;

        fs::write(self.0.join("src/api.rs"), api)?;
        let body = format!(
            "let json = std::fs::read(\"in.json\").unwrap(); std::hint::black_box(&{call});"
        );
        fs::write(main, format!("#[allow(unused)]\nmod api;\nfn main() {{ {body} }}"))?;
        timing::row(label, &mut cargo).map(drop)
    }
}

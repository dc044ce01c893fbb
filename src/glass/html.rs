//! One self-contained HTML page with every screen and the module's card, to mail to a customer.

use super::Look;
use super::svg::{self, escaped};
use crate::module::{Driven, Module};
use crate::named::Named;

const STYLE: &str = "body{font:15px/1.5 system-ui,sans-serif;color:#1c2128;background:#f5f6f8;max-width:62rem;margin:0 auto;padding:2rem}\
h1{margin:0}h2{font-size:1.05rem;margin:2rem 0 .5rem}p,th,figcaption{color:#59626e}\
.screens{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(26rem,100%),1fr));gap:1rem;margin-top:1.5rem}\
figure{margin:0;padding:1rem;background:#fff;border-radius:10px;break-inside:avoid;text-align:center}svg{width:100%;height:auto;max-height:24rem}\
table{border-collapse:collapse}th,td{text-align:left;font-weight:400;padding:.25rem 1.5rem .25rem 0;border-top:1px solid #dde1e6;vertical-align:top}";

pub struct Figure {
    pub caption: String,
    pub text: String,
    pub driven: Driven,
}

fn table(heading: &str, facts: &[(String, String)]) -> String {
    let rows: String = facts
        .iter()
        .map(|(label, value)| format!("<tr><th>{}</th><td>{}</td></tr>\n", escaped(label), escaped(value)))
        .collect();
    if facts.is_empty() {
        String::new()
    } else {
        format!("<h2>{heading}</h2>\n<table>\n{rows}</table>\n")
    }
}

pub fn document(title: &str, module: &Module, figures: &[Figure], look: &Look) -> String {
    let figure = |(index, figure): (usize, &Figure)| {
        let drawing = svg::drawing(&figure.driven, look, &format!("s{index}-"), &figure.text);
        format!(
            "<figure>\n{drawing}<figcaption>{}</figcaption>\n</figure>\n",
            escaped(&figure.caption)
        )
    };
    let supply = module.usual_supply();
    let pins: Vec<_> = module
        .pinout()
        .iter()
        .map(|(number, name)| format!("{number}\u{A0}{name}"))
        .collect();
    let shown = format!(
        "{} glass, backlight {}{}",
        look.technology_of(module).label(),
        look.backlight_on(module).label().to_lowercase(),
        if look.is_what_if(module) {
            " (what-if: not sold in this combination)"
        } else {
            ""
        }
    );
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>{title}</title>\n<style>{STYLE}</style>\n<h1>{title}</h1>\n<p>{} · {shown}. Simulated by lcdsim; colours are indicative.</p>\n\
         <div class=\"screens\">\n{}</div>\n{}{}<h2>Pins</h2>\n<p>{}</p>\n</html>\n",
        escaped(&module.spec().name),
        figures.iter().enumerate().map(figure).collect::<String>(),
        table("Module", &module.facts()),
        table(
            &format!("Backlight resistor at {supply} V"),
            &module.backlight_facts(supply)
        ),
        escaped(&pins.join(" · ")),
        title = escaped(title),
    )
}

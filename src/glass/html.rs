//! One self-contained HTML document with every screen and the module's card, to mail to a customer.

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
    if facts.is_empty() {
        return String::new();
    }
    let mut rows = Vec::new();
    for (label, value) in facts {
        rows.push(format!(
            "<tr><th>{}</th><td>{}</td></tr>\n",
            escaped(label),
            escaped(value)
        ));
    }
    format!("<h2>{heading}</h2>\n<table>\n{}</table>\n", rows.concat())
}

fn screens(figures: &[Figure], look: &Look) -> String {
    let mut elements = Vec::new();
    for (index, figure) in figures.iter().enumerate() {
        let drawing = svg::drawing(&figure.driven, look, &format!("s{index}-"), &figure.text);
        let caption = escaped(&figure.caption);
        elements.push(format!(
            "<figure>\n{drawing}<figcaption>{caption}</figcaption>\n</figure>\n"
        ));
    }
    elements.concat()
}

fn describe_look(module: &Module, look: &Look) -> String {
    let technology = look.technology_of(module).label();
    let backlight = look.backlight_on(module).label().to_lowercase();
    let caveat = if look.is_what_if(module) || module.has_what_if_rom() {
        " (what-if: not sold in this combination)"
    } else {
        ""
    };
    format!("{technology} glass, backlight {backlight}{caveat}")
}

fn pin_list(module: &Module) -> String {
    let mut pins = Vec::new();
    for (number, name) in module.pinout() {
        pins.push(format!("{number}\u{A0}{name}"));
    }
    pins.join(" · ")
}

pub fn document(title: &str, module: &Module, figures: &[Figure], look: &Look) -> String {
    let title = escaped(title);
    let name = escaped(&module.spec().name);
    let shown = describe_look(module, look);
    let screens = screens(figures, look);
    let module_table = table("Module", &module.facts());
    let supply = module.usual_supply().volts();
    let resistor_heading = format!("Backlight resistor at {supply} V");
    let resistor_table = table(&resistor_heading, &module.backlight_facts(supply));
    let pins = escaped(&pin_list(module));
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>{title}</title>\n<style>{STYLE}</style>\n<h1>{title}</h1>\n<p>{name} · {shown}. Simulated by lcdsim; colours are indicative.</p>\n\
         <div class=\"screens\">\n{screens}</div>\n{module_table}{resistor_table}<h2>Pins</h2>\n<p>{pins}</p>\n</html>\n"
    )
}

//! The lists that OpenCutList exports, in its languages.

use super::{SHEET, bins};
use crate::shell::{Shell, read_items};

/// The number, the name, the count, the raw sides, the finished length and width, the material, and an edge.
const HEADERS: [&str; 18] = [
    "No.;Designation;Quantity;Length - raw;Width - raw;Thickness - raw;Length;Width;Material name;Edge Length 1",
    "N°;Désignation;Quantité;Longueur débit;Largeur débit;Épaisseur débit;Longueur capable;Largeur capable;Nom de la matière;Chant Longueur 1",
    "Nr.;Bezeichnung;Anzahl;Länge - roh;Breite - roh;Dicke - roh;Länge;Breite;Materialname;Kantenband Länge 1",
    "No.;Denominación;Cantidad;Longitud - cruda;Ancho - crudo;Espesor - crudo;Longitud;Anchura;Nombre del material;Longitud del borde 1",
    "N.;Designazione;Quantità;Lunghezza - grezzo;Larghezza - grezzo;Spessore - grezzo;Lunghezza;Larghezza;Nome del materiale;Lunghezza bordo 1",
    "Nº;Designação;Quantidade;Comprimento - Bruto;Largura - Bruta;Espessura - Bruta;Comprimento;Largura;Nome do Material;Comprimento da Borda 1",
    "N°;Benaming;Hoeveelheid;Lengte - onbewerkt;Breedte - onbewerkt;Dikte - onbewerkt;Lengte;Breedte;Naam van materiaal;Kantenband lengte 1",
    "Nr;Oznaczenie;Ilość;Długość - wstępna;Szerokość - wstępna;Grubość - wstępna;Długość;Szerokość;Nazwa materiału;Długość krawędzi 1",
    "Číslo;Označení;Počet;Hrubá délka;Hrubá šířka;Hrubá tloušťka;Délka;Šířka;Název materiálu;Hrana podél 1",
    "Sorszám;Megnevezés;Mennyiség;Hosszúság - nyers;Szélesség - nyers;Vastagság - nyers;Hosszúság;Szélesség;Anyag;1. Hosszanti él",
    "Nr.;Denumire;Cantitate;Lungime - brut;Lățime - brut;Grosime - brut;Lungime;Lățime;Nume material;Lungime cant 1",
    "Broj;Opis;Količina;Dužina komada;Širina komada;Debljina komada;Dostupna dužina;Dostupna širina;Naziv materijala;Ivice Dužina 1",
    "N°;Определение;Количество;Длина - пильная;Ширина - пильная;Толщина - пильная;Пильная длина;Ширина;Имя материала;Кромка по длине 1",
    "N°;Позначення;Кількість;Довжина - пильна;Ширина - пильна;Товщина - пильна;Довжина - фактична;Ширина - фактична;Назва матеріалу;Крайка по довжині 1",
    "No.;Tên gọi;Số lượng;Chiều dài - thô;Chiều rộng - thô;Độ dày - thô;Chiều dài;Chiều rộng;Tên vật liệu;Chiều dài cạnh 1",
    "编号;名称;数量;长度 - 原始;宽度 - 原始;厚度 - 原始;长度;宽度;材质名称;边缘长度 1",
    "מס';תיאור;כמות;אורך חיתוך;רוחב חיתוך;עובי חיתוך;אורך חיתוך;רוחב חיתוך;שם החומר;קאנט לאורך 1",
    "الرقم;التسمية;العدد;الطول - أولي;العرض - أولي;السُمك - أولي;الطول;العرض;اسم الخامة;طول الحاشية 1",
];
const ROWS: &str = "A;lid;2;70;30;18;70;30;ash;abs\nB;leg;1;50;20;18;50;20;elm;\nC;top;1;40;40;6;40;40;elm;";

#[test]
fn every_language_gives_the_same_parts_of_the_same_materials() {
    for header in HEADERS {
        let file = format!("{header}\n{ROWS}");
        let read = (read_items(&file, SHEET).0, bins(&file, SHEET));
        assert_eq!(read, ("lid:70x30 lid:70x30 leg:50x20 top:40x40".into(), 3), "{header}");
        let job = Shell::with_items(file).ok(&format!("packing pack {SHEET} items --write-job - -o plan"));
        assert!(job.contains("\"band_l1\": \"abs\""), "{header}: {job}");
    }
}

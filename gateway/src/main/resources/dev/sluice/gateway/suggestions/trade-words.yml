# What suppliers call columns, in en, de, fr, es, it, nl, pl, pt, sv, da, no and fi. Letter case, accents, signs and
# the order of words do not count, and ae, oe and ue are the same as ä, ö and ü.

# Words that may stand beside a column's name and change nothing. None may tell a cost from a price.
fillers: >-
  product, products, item, article, artikel, art, produkt, produit, producto, articulo, prodotto, articolo, produto, artigo,
  produktu, towaru, vare, tuote, tuotteen, the, of, in, de, du, des, d, la, le, l, del, della, di, da, do, van, en, fr, es,
  it, nl, pl, pt, sv, dk, fi, html, text, url, urls, link, shop, eur, euro, usd, gbp, chf, pln, zl, sek, nok, dkk, kr, stk,
  stuck, pcs, szt, net, netto, gross, brutto, brut, neto, bruto, lordo, ht, ttc, ivato, main, haupt, hoofd, principal,
  principale, current, actual, aktueller, total, lien, lank

# The same for the ways of saying "with tax" and "without tax", as a pattern.
tax: '(incl?|inkl|excl?|ex|exkl|eks|ekskl|zzgl|with|without|mit|ohne|con|sin|senza|com|sem|c|s) (vat|tax|mw ?st|u ?st|iva|btw|moms|mva|alv)'

# By a column's code: the words that surely mean it, and those that may. A word for a column that the store lacks gets
# no other column. With "own", the words also find a shop's own attribute that has one of them for its code or label,
# and with "within" one that has it as a word of those, as supplier_ean does.
columns:
  sku:
    sure: >-
      sku, item no, item nr, item number, item code, item id, article no, article nr, article number, article code,
      product code, product number, product no, product id, stock code, part no, part number, artikelnummer, artikel nr,
      art nr, art no, artikelcode, produktnummer, produkt nr, bestellnummer, bestell nr, best nr, reference, ref,
      code article, code produit, ugs, referencia, codigo articulo, codigo producto, cod articulo, codice articolo,
      codice prodotto, cod art, cod articolo, productcode, productnummer, kod produktu, kod towaru, indeks, symbol,
      nr katalogowy, numer katalogowy, codigo produto, codigo artigo, varenummer, vare nr, tuotenumero, tuotekoodi,
      tuotenro, supplier sku, vendor sku, lieferanten art nr, lieferantenartikelnummer, reference fournisseur,
      ref fournisseur
    maybe: >-
      article, item, artikel, code, id, nummer, nr, codigo, cod, codice, articolo, articulo, kod, artigo, koodi
  name:
    sure: >-
      name, title, bezeichnung, bez, titel, benennung, nom, designation, libelle, intitule, titre, nombre, titulo,
      denominacion, nome, titolo, denominazione, naam, nazwa, tytul, designacao, namn, benamning, navn, betegnelse, nimi,
      nimike
    maybe: >-
      product, item, article, artikel, produkt, produit, producto, articulo, prodotto, articolo, produto, artigo, towar,
      vare, tuote, omschrijving, kurztext, varetekst, kurzbezeichnung
  description:
    sure: >-
      description, long description, full description, beschreibung, langbeschreibung, langtext, beschreibung lang,
      description longue, descriptif, descripcion, descripcion larga, descrizione, descrizione lunga, descrizione estesa,
      beschrijving, lange omschrijving, lange beschrijving, opis, opis dlugi, descricao, descricao longa, beskrivning,
      beskrivelse, kuvaus, long desc
    maybe: details, body, desc, artikeltext, omschrijving
  short_description:
    sure: >-
      short description, short desc, kurzbeschreibung, beschreibung kurz, description courte, descripcion corta,
      descripcion breve, descrizione breve, korte omschrijving, korte beschrijving, krotki opis, descricao curta,
      descricao breve, kort beskrivning, kort beskrivelse, lyhyt kuvaus
    maybe: summary, teaser, kurztext, resume
  price:
    sure: >-
      selling price, sales price, sell price, retail price, shop price, regular price, vk, vk preis, verkaufspreis,
      endkundenpreis, prix vente, pv, pvp, precio venta, prezzo vendita, verkoopprijs, cena sprzedazy, cena detaliczna,
      preco venda, forsaljningspris, utpris, salgspris, utsalgspris, myyntihinta, ladenpreis, consumentenprijs
    maybe: >-
      price, unit price, preis, einzelpreis, stuckpreis, prix, prix unitaire, precio, prezzo, prijs, cena, preco, pris,
      hinta, pu
  cost:
    sure: >-
      cost, cost price, unit cost, purchase price, buy price, buying price, wholesale price, trade price, dealer price, ek,
      ek preis, hek, einkaufspreis, handlerpreis, prix achat, prix revient, cout, coste, costo, precio coste, precio costo,
      precio compra, prezzo acquisto, inkoopprijs, kostprijs, cena zakupu, cena hurtowa, custo, preco custo, preco compra,
      inkopspris, inpris, kostpris, indkobspris, innkjopspris, ostohinta, pa, inkoop, supplier price, lieferantenpreis,
      prix fournisseur, wholesale, tarif revendeur, prix revendeur
  msrp:
    sure: >-
      msrp, rrp, srp, recommended retail price, suggested retail price, uvp, uvp preis, evp, unverbindliche preisempfehlung,
      empf vk, pvc, ppc, prix conseille, prix public conseille, prix vente conseille, pvpr, pvp recomendado,
      precio recomendado, prezzo consigliato, adviesprijs, adviesverkoopprijs, cena sugerowana, scd, preco recomendado,
      rek pris, rekommenderat pris, cirkapris, vejl pris, vejledende pris, veil pris, veiledende pris, suositushinta, ovh,
      rek utpris, vejl udsalgspris, veil utsalgspris, sugerowana cena detaliczna
    maybe: list price, listenpreis, prix public, prezzo listino, cena katalogowa, listino
  special_price:
    sure: >-
      special price, sale price, offer price, promo price, sonderpreis, aktionspreis, angebotspreis, prix promo,
      prix promotionnel, prix solde, precio oferta, precio rebajado, prezzo scontato, prezzo offerta, prezzo promo,
      actieprijs, aanbiedingsprijs, cena promocyjna, preco promocional, kampanjpris, reapris, tilbudspris, tarjoushinta
  qty:
    sure: >-
      qty, quantity, stock, stock level, stock qty, stock quantity, qty available, quantity available, on hand, qty on hand,
      inventory, bestand, lagerbestand, lagermenge, verfugbare menge, quantite, qte, quantite stock, stock disponible,
      existencias, cantidad, giacenza, quantita, qta, voorraad, stan, stan magazynowy, ilosc, estoque, quantidade,
      lagersaldo, lagerantal, lagerbeholdning, beholdning, varastosaldo, free stock, available stock, qte dispo,
      quantite disponible, vrije voorraad, stan mag, antal pa lager, antal i lager, verfugbarer bestand,
      unidades disponibles, stock disponivel
    maybe: >-
      available, in stock, count, menge, anzahl, lager, verfugbar, disponible, unidades, disponibilita, aantal, antal,
      antall, saldo, maara, varasto
  is_in_stock:
    sure: >-
      stock status, availability, lieferbar, verfugbarkeit, lagerstatus, auf lager, disponibilite, disponibilidad,
      op voorraad, leverbaar, dostepnosc, disponibilidade, i lager, pa lager, saatavuus
    maybe: in stock, available, verfugbar, disponible, en stock, disponibile, disponibilita, dostepny, disponivel
  product_online:
    sure: enabled, active, online, published, aktiv, actif, activo, attivo, actief, aktywny, ativo
  weight:
    sure: >-
      weight, weight kg, gewicht, gewicht kg, poids, poids kg, peso, peso kg, waga, waga kg, vikt, vikt kg, vaegt, vaegt kg,
      vekt, vekt kg, paino, paino kg
    maybe: shipping weight, versandgewicht, poids net, poids brut
  categories:
    sure: >-
      category, categories, category path, product group, kategorie, kategorien, kategoriepfad, warengruppe, artikelgruppe,
      produktgruppe, categorie, categorieen, famille, categoria, categorias, familia, famiglia, productgroep, artikelgroep,
      kategoria, grupa towarowa, kategori, kategorier, varugrupp, produktgrupp, varegruppe, tuoteryhma,
      categoria merceologica
    maybe: department, rubrik, rayon, rubrique, gruppo, grupo, groep
  base_image:
    sure: >-
      image, picture, photo, img, bild, foto, abbildung, bilddatei, visuel, imagen, immagine, afbeelding, zdjecie, imagem,
      billede, bilde, kuva
  additional_images:
    sure: >-
      more images, extra images, other images, gallery, weitere bilder, zusatzbilder, galerie, galeria, galleria,
      images supplementaires, extra afbeeldingen, dodatkowe zdjecia
    maybe: images, pictures, photos, bilder, fotos, imagenes, immagini, afbeeldingen, zdjecia, imagens, billeder, kuvat
  tax_class_name:
    sure: tax class, steuerklasse, classe de taxe, clase de impuesto, classe fiscale, belastingklasse, klasa podatkowa
  currency:
    sure: currency, wahrung, devise, moneda, divisa, valuta, waluta, moeda, valuutta
  country_of_manufacture:
    sure: >-
      country of origin, origin, made in, herkunftsland, ursprungsland, pays origine, pais origen, paese origine,
      land van herkomst, kraj pochodzenia, pais origem, oprindelsesland, opprinnelsesland, alkuperamaa
  url_key:
    sure: slug, seo url, url slug
  meta_title:
    sure: seo title, page title, seo titel, meta titel, seitentitel, titre seo
  meta_description:
    sure: seo description, meta beschreibung, seo beschreibung
  meta_keywords:
    sure: keywords, seo keywords, suchbegriffe, schlagworte, mots cles, palabras clave, parole chiave, zoekwoorden
  color:
    own: true
    sure: >-
      color, colour, farbe, couleur, coloris, colore, kleur, kolor, cor, farg, farve, farge, vari, color name, colour name,
      farbbezeichnung, farbname
  size:
    own: true
    sure: >-
      size, groesse, taille, talla, tamano, taglia, maat, rozmiar, tamanho, storlek, storrelse, koko, konfektionsgroesse
    maybe: gr, pointure, misura
  manufacturer:
    own: true
    sure: >-
      manufacturer, brand, brand name, hersteller, marke, marque, fabricant, marca, fabricante, produttore, marchio, merk,
      fabrikant, producent, marka, varumarke, tillverkare, maerke, merke, produsent, valmistaja, tuotemerkki, merkki,
      markenname
    maybe: vendor, make
  material:
    own: true
    sure: material, fabric, matiere, materiau, materiale, materiaal, materiaali
  gtin:
    own: true
    within: true
    sure: >-
      gtin, ean, ean 13, gtin 13, ean code, ean nummer, ean nr, ean kod, kod ean, codigo ean, codice ean, upc, barcode,
      strichcode, code barre, code barres, gencod, codigo barras, codice a barre, streepjescode, kod kreskowy, streckkod,
      stregkode, strekkode, viivakoodi, ean gtin, ean upc, upc code
  mpn:
    own: true
    sure: >-
      mpn, manufacturer part number, mfr part no, herstellernummer, hersteller nr, herstellerartikelnummer, han,
      hersteller art nr, reference fabricant, ref fabricant, referencia fabricante, codice produttore, kod producenta
  source_code:
    sure: warehouse, lagerort, entrepot, almacen, magazzino, magazijn, magazyn, armazem
  tier_price_qty:
    sure: from quantity, min qty, ab menge, staffelmenge, staffel, a partir de, vanaf aantal
    maybe: qty, quantity, menge, quantite, cantidad, quantita, aantal, ilosc
  tier_price:
    sure: staffelpreis, staffelprijs, prix degressif
    maybe: price, preis, prix, precio, prezzo, prijs, cena, preco, pris, hinta
  tier_price_customer_group:
    sure: customer group, kundengruppe, groupe client, klantgroep
  email:
    sure: >-
      email, mail, email address, email adresse, courriel, correo, correo electronico, posta elettronica, emailadres,
      adres email, e post, sahkoposti
  firstname:
    sure: first name, given name, forename, vorname, prenom, nombre, nome, voornaam, imie, fornamn, fornavn, etunimi
  lastname:
    sure: >-
      last name, surname, family name, nachname, familienname, nom, nom famille, apellido, apellidos, cognome, achternaam,
      nazwisko, apelido, sobrenome, efternamn, efternavn, etternavn, sukunimi
  dob:
    sure: date of birth, birthday, geburtsdatum, date naissance, fecha nacimiento, data nascita, geboortedatum, data urodzenia
  group_id:
    sure: customer group, kundengruppe, groupe client, klantgroep
  company:
    sure: company, firma, societe, entreprise, empresa, azienda, bedrijf, foretag, yritys
  street:
    sure: street, strasse, rue, calle, via, straat, ulica, rua, gata, gade, katu
    maybe: address, adresse, direccion, indirizzo, adres, morada, adress, osoite
  postcode:
    sure: zip, zip code, postal code, plz, postleitzahl, code postal, codigo postal, cp, cap, kod pocztowy, postnummer, postinumero
  city:
    sure: town, ort, stadt, ville, ciudad, poblacion, citta, plaats, woonplaats, miasto, cidade, stad, by, kaupunki
  region:
    sure: state, province, county, bundesland, provincia, provincie, wojewodztwo
  country_id:
    sure: country, land, pays, pais, paese, nazione, kraj, maa
  telephone:
    sure: phone, tel, telefon, telefonnummer, telefono, telefoon, telefone, puhelin

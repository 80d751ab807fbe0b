<?xml version="1.0" encoding="UTF-8"?>
<feed exported="2026-03-01">
  <article id="1001"><maker>Northwood</maker><title>Salad bowl</title><net>14.20</net><state>active</state><stock count="12"/></article>
  <article id="1002"><maker>Northwood</maker><title>Bread bin</title><net>31.00</net><state>active</state><stock count="0"/></article>
  <article id="1003"><maker>Northwood</maker><title>Egg cup</title><net>2.50</net><state>discontinued</state><stock count="3"/></article>
</feed>

<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/strikeline/Strikeline">
    <file>style.css</file>
    <file preprocess="xml-stripblanks">window/window.ui</file>
    <file preprocess="xml-stripblanks">common/question.ui</file>
    <file preprocess="xml-stripblanks">map/map-view.ui</file>
    <file preprocess="xml-stripblanks">import/decision-row.ui</file>
    <file preprocess="xml-stripblanks">import/import-dialog.ui</file>
    <file preprocess="xml-stripblanks">inspector/stretch-summary.ui</file>
    <file preprocess="xml-stripblanks">lines/line-list.ui</file>
    <file preprocess="xml-stripblanks">lines/line-row.ui</file>
    <file preprocess="xml-stripblanks">results/working-dialog.ui</file>
    <file preprocess="xml-stripblanks">route/menus.ui</file>
    <file preprocess="xml-stripblanks">route/route-page.ui</file>
    <file preprocess="xml-stripblanks">window/shortcuts.ui</file>
    <file preprocess="xml-stripblanks">results/findings.ui</file>
    <file preprocess="xml-stripblanks">results/missing-input.ui</file>
    <file preprocess="xml-stripblanks">results/question-card.ui</file>
    <file preprocess="xml-stripblanks">results/verdict.ui</file>
    <file preprocess="xml-stripblanks">fields/needed-prices.ui</file>
    <file preprocess="xml-stripblanks">compare/decision-view.ui</file>
    <file preprocess="xml-stripblanks">compare/compare-page.ui</file>
    <file preprocess="xml-stripblanks">window/welcome.ui</file>
    <file preprocess="xml-stripblanks">common/job-bar.ui</file>
    <file preprocess="xml-stripblanks">inspector/working-list.ui</file>
    <file preprocess="xml-stripblanks">inspector/selection-page.ui</file>
    <file preprocess="xml-stripblanks">inspector/sheath-calculator.ui</file>
    <file preprocess="xml-stripblanks">inspector/cables-page.ui</file>
    <file preprocess="xml-stripblanks">inspector/project-page.ui</file>
    <file preprocess="xml-stripblanks">inspector/inspector.ui</file>
    <file preprocess="xml-stripblanks">results/details.ui</file>
    <file preprocess="xml-stripblanks">results/section-table.ui</file>
    <file preprocess="xml-stripblanks">results/chart-view.ui</file>
    <file preprocess="xml-stripblanks">results/results.ui</file>
    <file preprocess="xml-stripblanks">compare/sensitivity-view.ui</file>
    <file preprocess="xml-stripblanks">compare/crossing-view.ui</file>
    <file preprocess="xml-stripblanks">compare/comparison-view.ui</file>
    <file preprocess="xml-stripblanks">fields/cable-prices.ui</file>
    <file preprocess="xml-stripblanks">report/report-choices.ui</file>
    <file preprocess="xml-stripblanks">report/preview.ui</file>
    <file preprocess="xml-stripblanks">route/tabs.ui</file>
    <file preprocess="xml-stripblanks">common/page.ui</file>
    <file preprocess="xml-stripblanks">report/report-page.ui</file>
    <file preprocess="xml-stripblanks">protect/protect-page.ui</file>
    <file preprocess="xml-stripblanks">window/pages.ui</file>
    <file alias="icons/scalable/actions/sl-inspector-symbolic.svg">icons/sl-inspector-symbolic.svg</file>
    <file alias="icons/scalable/apps/org.strikeline.Strikeline.svg">icons/org.strikeline.Strikeline.svg</file>
    <file>examples/district.strikeline</file>
    <file>examples/village.strikeline</file>
    <file>examples/iec61663-f-2-1-1.strikeline</file>
    <file>examples/iec61663-f-2-1-2.strikeline</file>
    <file>examples/iec61663-f-2-1-3.strikeline</file>
    <file>examples/iec61663-f-2-2.strikeline</file>
    <file>examples/k25-fibre.strikeline</file>
    <file>examples/k39-i.strikeline</file>
    <file>examples/k47-iii-1.strikeline</file>
    <file>examples/k47-iii-2.strikeline</file>
    <file>examples/k47-iii-3.strikeline</file>
    <file>examples/k89-i.strikeline</file>
  </gresource>
</gresources>

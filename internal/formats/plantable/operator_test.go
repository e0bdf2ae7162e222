package plantable_test

import (
	"fmt"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/formatstest"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/network"
)

// readSheet reads one table as the network and its baseline.
func readSheet(t *testing.T, sheet, profile string, columns ...string) (*input.Input, error) {
	t.Helper()
	f := formatstest.File("in.csv", sheet)
	sources := input.Sources{Input: []formats.File{f}, Baseline: &f}
	if profile != "" {
		sources.Profile = new(formatstest.File("profile.toml", "separation = [2, 1]\n"+profile))
	}
	for _, text := range columns {
		choice, err := rowreader.ParseColumnChoice(text)
		formatstest.Check(t, err)
		sources.Columns = append(sources.Columns, choice)
	}
	return input.Read(sources)
}

func TestChannelsHoweverASheetWritesThem(t *testing.T) {
	for name, sheet := range map[string]string{
		"numbered from 0":      "Cell,TRX Count,TRX0,TRX1,TRX2\nA,3,4,12,20\nB,2,8,16,\n",
		"numbered from 1":      "Cell,No. of TRX,TRX 1,TRX 2,TRX 3\nA,3,4,12,20\nB,2,8,16,\n",
		"padded numbers":       "CELL_NAME;NB_TRX;BCCH;TCH_01;TCH_02\nA;3;4;12;20\nB;2;8;16;\n",
		"frequencies":          "Cell,Freq1,Freq2,Freq3\nA,4,12,20\nB,8,16,\n",
		"short":                "Cell,TRXs,F1,F2,F3\nA,3,4,12,20\nB,2,8,16,\n",
		"arfcns":               "Cell,ARFCN_0,ARFCN_1,ARFCN_2\nA,4,12,20\nB,8,16,\n",
		"number inside":        "Cell,BCCH ARFCN,TRX2 ARFCN,TRX3 ARFCN\nA,4,12,20\nB,8,16,\n",
		"one heading repeated": "Cell,BCCH,TCH,TCH\nA,4,12,20\nB,8,16,\n",
		"initial frequency":    "BTS Name,initialFrequency1,initialFrequency2,initialFrequency3\nA,4,12,20\nB,8,16,\n",
		"ericsson":             "CELL,BCCHNO,DCHNO_1,DCHNO_2\nA,4,12,20\nB,8,16,\n",
		"ericsson list":        "CELL,BCCHNO,DCHNO\nA,4,4&12&20\nB,8,8&16\n",
		"atoll":                "Transmitter\tRequired TRXs\tBCCH\tChannels\nA\t3\t4\t4 12 20\nB\t2\t8\t8 16\n",
		"german":               "Zelle;Anzahl TRX;BCCH;Kanäle\nA;3;4;12 20\nB;2;8;16\n",
		"french":               "Cellule;Nb TRX;BCCH;Fréquences TCH\nA;3;4;12,20\nB;2;8;16\n",
		"hopping list":         "Cell,BCCH,Hopping Frequencies\nA,4,\"12;20\"\nB,8,16\n",
		"mal":                  "Cell,TRX,BCCH,MAL\nA,3,4,[12 20]\nB,2,8,[16]\n",
		"ma":                   "Cell,TRX,BCCH,MA\nA,3,4,12+20\nB,2,8,16\n",
		"dashes":               "Cell,TRX,BCCH,TCH\nA,3,4,12-20\nB,2,8,16\n",
		"three dashes":         "Cell,Frequencies\nA,4-12-20\nB,8-16\n",
		"backslashes":          "Cell,BCCH,TCH List\nA,4,12\\20\nB,8,16\n",
		"trailing separator":   "Cell,BCCH,TCH\nA,4,12;20;\nB,8,16;\n",
		"line breaks":          "Cell,BCCH,TCH\nA,4,\"12\n20\"\nB,8,16\n",
		"as decimals":          "Cell,TRX,BCCH,TCH1,TCH2\nA,3.0,4.0,12.0,20.0\nB,2.0,8.0,16.0,\n",
		"with exponents":       "Cell,BCCH,TCH1,TCH2\nA,4E+00,1.2E+01,2e+01\nB,8E+00,1.6E+01,\n",
		"minus one":            "Cell,TRX,BCCH,TCH1,TCH2\nA,3,4,12,20\nB,2,8,16,-1\n",
		"zero":                 "Cell,BCCH,TCH1,TCH2\nA,4,12,20\nB,8,16,0\n",
		"65535":                "Cell,BCCH,TCH1,TCH2\nA,4,12,20\nB,8,16,65535\n",
		"9999":                 "Cell,BCCH,TCH1,TCH2\nA,4,12,20\nB,8,16,9999\n",
		"255":                  "Cell,TRX,BCCH,TCH1,TCH2\nA,3,4,12,20\nB,2,8,16,255\n",
		"null":                 "Cell,BCCH,TCH1,TCH2,TCH3\nA,4,12,20,NULL\nB,8,16,N/A,-\n",
		"huawei":               "CELLNAME,TRXID,FREQ,ISMAINBCCH\nA,1,12,NO\nA,0,4,YES\nA,2,20,NO\nB,3,8,YES\nB,4,16,NO\n",
		"flag of ones":         "Cell,TRX No,Frequency,Main BCCH\nA,1,12,0\nA,0,4,1\nA,2,20,0\nB,0,8,1\nB,1,16,0\n",
		"flag of crosses":      "Cell,ARFCN,BCCH\nA,12,\nA,4,x\nA,20,\nB,8,x\nB,16,\n",
		"flag of booleans":     "Cell,Channel,BCCH Flag\nA,12,FALSE\nA,4,TRUE\nA,20,FALSE\nB,8,TRUE\nB,16,FALSE\n",
		"type of trx":          "Cell,TRX Type,ARFCN\nA,TCH,12\nA,BCCH,4\nA,TCH,20\nB,BCCH,8\nB,TCH,16\n",
		"type of channel":      "Cell,Channel Type,ARFCN\nA,TCH,12\nA,BCCH,4\nA,TCH,20\nB,BCCH,8\nB,TCH,16\n",
		"control repeated":     "Cell,BCCH,ARFCN\nA,4,4\nA,4,12\nA,4,20\nB,8,8\nB,8,16\n",
		"uplink":               "Cell,Uplink (MHz)\nA,890.8\nA,892.4\nA,894.0\nB,891.6\nB,893.2\n",
		"decimal commas":       "Cell;BCCH MHz;TCH MHz\nA;935,8;937,4 939,0\nB;936,6;938,2\n",
		"unit in the value":    "Cell,Frequency\nA,935.8 MHz\nA,937.4 MHz\nA,939 MHz\nB,936.6 MHz\nB,938.2 MHz\n",
		"no unit":              "Cell,Frequency\nA,935.8\nA,937.4\nA,939\nB,936.6\nB,938.2\n",
		"both links":           "Cell,UL MHz,DL MHz\nA,890.8,935.8\nA,892.4,937.4\nA,894,939\nB,891.6,936.6\nB,893.2,938.2\n",
		"kilohertz":            "Cell,DL Frequency (kHz)\nA,935800\nA,937400\nA,939000\nB,936600\nB,938200\n",
		"row of units":         "Cell,TRX,BCCH,TCH\n,count,ARFCN,ARFCN list\nA,3,4,12 20\nB,2,8,16\n",
		"row of descriptions":  "CELLNAME,BCCH,TCH\nName of the cell,Control channel,Traffic channels\nA,4,12 20\nB,8,16\n",
		"groups above":         "General,,Frequencies,\nCell,TRX,BCCH,TCH\nA,3,4,12 20\nB,2,8,16\n",
		"lettered":             "Cell,BCCH,TRX B,TRX C\nA,4,12,20\nB,8,16,\n",
		"signalling carrier":   "Cell,TRX,BCCH,TCH1,SDCCH\nA,3,4,12,20\nB,2,8,16,\n",
		"row of types":         "Cell,BCCH,TCH\nstring,long:[0..1023],long[]\nA,4,12 20\nB,8,16\n",
		"group over channels":  "Cell,Frequencies,,\n,BCCH,TCH1,TCH2\nA,4,12,20\nB,8,16,\n",
		"unknown list":         "Cell,TRX,BCCH,Zusatz\nA,3,4,12 20\nB,2,8,16\n",
		"unknown series":       "Cell,TRX,BCCH,Sektor,TF1,TF2,TF3\nA,3,4,1,12,20,\nB,2,8,2,16,,\n",
		"beside other numbers": "Cell,CI,BSIC,HSN,MAIO,TRX,BCCH,TCH,Power\nA,11,21,5,0 2,3,4,12 20,43\nB,12,22,9,0,2,8,16,41\n",
	} {
		for _, profile := range []string{"", `band = "pgsm900"`, `channels = "1-60"`} {
			t.Run(name, func(t *testing.T) {
				in, err := readSheet(t, sheet, profile)
				formatstest.Check(t, err)
				expect.Equal(t, formatstest.Holdings(in), "A 3: 4 12 20; B 2: 8 16")
			})
		}
	}
}

func TestZeroIsAChannelWhereTheBandHasIt(t *testing.T) {
	in, err := readSheet(t, "Cell,TRX,BCCH,TCH1\nA,2,1000,0\nB,1,990,\n", `band = "egsm900"`)
	formatstest.Check(t, err)
	expect.Equal(t, formatstest.Holdings(in), "A 2: 1000 0; B 1: 990")
}

func TestAChannelThatReadsLikeABandIsAChannel(t *testing.T) {
	for _, heading := range []string{"channel", "ARFCN", "BCCH", "BCCH Frequency", "Freq1"} {
		in, err := readSheet(t, "Cell,"+heading+"\nA,850\n", "")
		formatstest.Check(t, err)
		expect.Equal(t, formatstest.Holdings(in), "A 1: 850")
	}
}

func TestUnreadChannelsAreNeverPassedOverInSilence(t *testing.T) {
	for heading, sheet := range map[string]string{
		"Zusatz":     "Cell,TRX,BCCH,Zusatz\nA,3,4,12 20\nB,2,8,16\n",
		"Weitere":    "Cell,TRX,BCCH,Weitere\nA,2,4,12\nB,2,8,16\n",
		"Dodatkowe":  "Cell,BCCH,Dodatkowe\nA,4,12/20\nB,8,16\n",
		"SDCCH":      "Cell,BCCH,SDCCH,TCH1\nA,4,12,20\nB,8,16,\n",
		"P2":         "Cell,BCCH,P2,P3\nA,640,650,660\nB,670,680,\n",
		"LIVE_TCH":   "Cell,BCCH,TCH,LIVE_BCCH,LIVE_TCH\nA,4,12 20,4,12 22\nB,8,16,8,16\n",
		"Old BCCH":   "Cell,BCCH,Old BCCH\nA,4,5\nB,8,9\n",
		"Remarks ch": "Cell,BCCH,Remarks ch\nA,4,12 and 20\nB,8,16 or 18\n",
	} {
		t.Run(heading, func(t *testing.T) {
			in, err := readSheet(t, sheet, "")
			formatstest.Check(t, err)
			for place, column := range in.Tables[0].Columns {
				if in.Tables[0].Headings[place] == heading && !column.LooksLikeChannels && column.Field == "" {
					t.Errorf("%s is neither read nor warned of", heading)
				}
			}
		})
	}
}

func TestCountsAreEvidenceOnlyWhereTheyVary(t *testing.T) {
	varied, constant := "Cell,Sender,BCCH,TCH\n", "Cell,TRX,BCCH,Lage\n"
	for i := range 12 {
		varied += fmt.Sprintf("C%d,%d,%d,%s\n", i, 1+i%2+i/11, 1+i, []string{"", "40"}[i%2])
		constant += fmt.Sprintf("C%d,2,%d,%d\n", i, 1+i, 20+i)
	}
	in, err := readSheet(t, varied, "")
	formatstest.Check(t, err)
	expect.Equal(t, in.Snapshot.Demands[11].Channels, 3)

	in, err = readSheet(t, constant, "")
	formatstest.Check(t, err)
	expect.Equal(t, in.Contents().Channels, 12)
	formatstest.WantWarning(t, in.Warnings, `are not read: "Lage"`)
}

func TestDoubtfulChannelsAreWarnedOf(t *testing.T) {
	for want, sheet := range map[string]string{
		`"TRX" is read as the demand, but its values look like channels`: "Cell,BCCH,TRX\nA,4,40\nB,8,44\n",
		`0 is read as a filler`:                      "Cell,BCCH,TCH1\nA,10,0\nB,20,40\nC,30,0\n",
		`0 is read as a channel`:                     "Cell,BCCH,TCH1\nA,10,0\nB,20,40\nC,30,\n",
		`more channels than their TRX count`:         "Cell,TRX,BCCH,MA List\nA,2,4,50 54 58\n",
		`cells have over 24 channels`:                "Cell,BCCH,TCH\nA,4,42-72\n",
		`1 channel is on air in another band`:        "Cell,Band,BCCH,TCH\nA,GSM900,4,12 640\nB,DCS1800,650,\n",
		`--column "tch=TCH*" --column "tch=Weitere"`: "Cell,BCCH,TCH1,TCH2,Weitere\nA,4,12,20,30 34\n",
	} {
		in, err := readSheet(t, sheet, "")
		formatstest.Check(t, err)
		formatstest.WantWarning(t, in.Warnings, want)
	}
}

func TestCellsThatEachBSCNumbersAnewStayApart(t *testing.T) {
	in, err := readSheet(t, "BSC,BCF,BTS,ARFCN\nB1,1,1,10\nB1,1,1,14\nB2,1,1,30\nB2,1,2,40\n", "")
	formatstest.Check(t, err)
	expect.Equal(t, formatstest.Holdings(in), "B1-1 2: 10 14; B2-1 1: 30; 2 1: 40")
	expect.Equal(t, formatstest.CellsAndSites(in), "B1-1@B1-1 B2-1@B2-1 2@B2-1")
	expect.Equal(t, in.Network.Cells[0].Tags.Get("BSC"), "B1")
}

func TestAVendorsWorkbookHasASheetForEachKindOfObject(t *testing.T) {
	book := formatstest.BookOf(t, nil, "GCELL", "Cell|Site|X|Y|BCCH\nA|S|0|0|4\nB|T|900|0|8",
		"GTRX", "CELLNAME|FREQ|ISMAINBCCH\nA|4|YES\nA|12|NO\nB|8|YES", "G2GNCELL", "SRC2GNCELLNAME|NBR2GNCELLNAME\nB|A",
		"DCS", "Cell|BCCH\nC|640")
	in, err := input.Read(input.Sources{Input: []formats.File{book}, Baseline: &book})
	formatstest.Check(t, err)
	expect.Equal(t, fmt.Sprint(formatstest.Holdings(in), in.Network.Neighbors), "A 2: 4 12; B 1: 8[{1 0}]")
	formatstest.WantWarning(t, in.Warnings, "sheet DCS: it lists cells with channels, and is not read")

	merged := formatstest.BookOf(t, func(b *excelize.File) { formatstest.Check(t, b.MergeCell("s", "C1", "D1")) }, "s",
		"Cell|BCCH|TCH\nA|4|12|20")
	in, err = input.Read(input.Sources{Input: []formats.File{merged}, OwnBaseline: true})
	formatstest.Check(t, err)
	expect.Equal(t, formatstest.Holdings(in), "A 3: 4 12 20")
}

func TestAPartialBaselineChangesOnlyTheChannelsThatItHasColumnsFor(t *testing.T) {
	sheet := formatstest.File("in.csv", "Cell,BCCH,TCH\nA,4,12 20\nB,8,16\n")
	for update, want := range map[string]string{
		"Cell,BCCH\nA,30\n":         "A 3: 30 12 20; B 2: 8 16",
		"Cell,BCCH\nA,12\n":         "A 3: 12 4 20; B 2: 8 16",
		"Cell,TCH1,TCH2\nA,24,28\n": "A 3: 4 24 28; B 2: 8 16",
		"Cell,BCCH,TCH\nA,30,34\n":  "A 2: 30 34; B 2: 8 16",
	} {
		sources := input.Sources{Input: []formats.File{sheet}, Baseline: new(formatstest.File("new.csv", update)), Partial: true}
		in, err := input.Read(sources)
		formatstest.Check(t, err)
		expect.Equal(t, formatstest.Holdings(in), want)
		sources.Partial = false
		in, err = input.Read(sources)
		formatstest.Check(t, err)
		formatstest.WantWarning(t, in.Warnings, `so those are not kept: "B"`)
	}
}

func TestAnEarlierSheetIsReadByTheLaterPlansNames(t *testing.T) {
	sheet := formatstest.File("in.csv", "Cell Name,CI,Status,BCCH\nA,11,On Air,4\nB,12,Planned,8\n")
	plan, _, err := (&input.Input{}).ReadEarlierPlan(sheet, formatstest.MustReadPlan(t, "cell,channel\n11,4\n"),
		[]network.Filter{{Column: "Status", Values: "On Air"}})
	formatstest.Check(t, err)
	expect.Equal(t, len(plan.Cells), 1)
	expect.Equal(t, plan.Cells[0].Cell, "11")
	expect.Equal(t, len(plan.Cells[0].Channels), 1)
	_, warnings, err := (&input.Input{}).ReadEarlierPlan(sheet, formatstest.MustReadPlan(t, "cell,channel\nZ,4\n"), nil)
	formatstest.Check(t, err)
	formatstest.WantWarning(t, warnings, "none of its cells")
}

func TestChosenColumnsOfChannels(t *testing.T) {
	const sheet = "Cell,BCCH,TRX2,OSS_1,OSS_2,OSS_3\nA,4,13,4,12,20\nB,8,17,8,16,\n"
	for _, columns := range [][]string{{"tch=OSS_*"}, {"tch=OSS_2", "tch=OSS_3"}, {"bcch=#4", "tch=#5", "tch=#6"}, {"channel=OSS_*"}} {
		in, err := readSheet(t, sheet, "", columns...)
		formatstest.Check(t, err)
		expect.Equal(t, formatstest.Holdings(in), "A 3: 4 12 20; B 2: 8 16")
		formatstest.WantWarning(t, in.Warnings, `are not read`)
	}
}

func TestDoubtfulChannelsAreRefused(t *testing.T) {
	for want, sheet := range map[string]string{
		`Choose with --column "bcch=Planned BCCH" or --column "bcch=Live BCCH"`: "Cell,Planned BCCH,Live BCCH\nA,4,5\nB,8,9\n",
		`--column "tch=OLD_TRX*" or --column "tch=NEW_TRX*"`:                    "Cell,OLD_TRX1,OLD_TRX2,NEW_TRX1,NEW_TRX2\nA,4,12,5,13\n",
		`row 3, column TCH: "x16" is not a number`:                              "Cell,BCCH,TCH\nA,4,12\nB,8,x16\n",
		`row 2, column DL MHz: "935.9" MHz is no channel`:                       "Cell,DL MHz\nA,935.9\n",
		`cell "A" already has a control channel in row 2`:                       "Cell,ARFCN,Is BCCH\nA,4,YES\nA,12,YES\n",
		`#REF! is a spreadsheet's error`:                                        "Cell,BCCH,TCH\nA,4,#REF!\nB,8,16\n",
		`#SPILL! is a spreadsheet's error`:                                      "Cell,BCCH,TCH\nA,4,#SPILL!\nB,8,16\n",
		`#CALC! is a spreadsheet's error`:                                       "Cell,TRX,BCCH\nA,#CALC!,4\nB,1,8\n",
	} {
		_, err := readSheet(t, sheet, "")
		expect.Invalid(t, err, want)
	}
	book := formatstest.BookOf(t, nil, "s", "Cell|BCCH|TCH\nA|4|1,124")
	_, err := input.Read(input.Sources{Input: []formats.File{book}, Baseline: &book})
	expect.Invalid(t, err, `"1,124"`)
}

package export_test

import (
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats/export"
	"github.com/chanplan/chanplan/internal/formats/formatstest"
	"github.com/chanplan/chanplan/internal/plan"
)

func TestChangesInPlanAndWorkOrder(t *testing.T) {
	from := formatstest.MustReadPlan(t, "cell,channel\n=A,1\n=A,4\nB,2\nB,8\nC,3\nGone,5\n")
	to := formatstest.MustReadPlan(t, "cell,channel,locked\n=A,1,yes\n=A,7\n=A,12\nB,8\nC,\nC,\n")

	var p, order strings.Builder
	expect.Equal(t, export.WritePlan(&p, export.Plan{Plan: to, Baseline: from}), nil)
	expect.Equal(t, p.String(), `cell,channel,locked,change
'=A,1,true,kept
'=A,7,false,retuned
'=A,12,false,added
B,8,false,kept
C,,false,retuned
C,,false,
`)
	expect.Equal(t, export.WriteDiff(&order, plan.Compare(from, to), export.Format{}), nil)
	expect.Equal(t, order.String(), `cell,change,old_channel,new_channel,old_demand,new_demand,reason
'=A,retuned,4,7,2,3,
'=A,added,,12,2,3,
B,released,2,,2,1,
C,retuned,3,,1,2,
Gone,released,5,,1,0,
`)
}

func TestControlChannelComesFirst(t *testing.T) {
	expect.Equal(t, formatstest.MustReadPlan(t, "cell,channel,role\nA,1,traffic\nA,9,Control\n"), &plan.Plan{
		HasRoles: true,
		Cells:    []plan.CellPlan{{Cell: "A", Channels: []plan.Assignment{{Channel: 9}, {Channel: 1}}}},
	})
}

package db

import (
	"context"
	"database/sql"
	"errors"

	"github.com/chanplan/chanplan/db/internal/sqlgen"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
)

// optionalRule reads a rule that has at most one row. No row gives nil.
func optionalRule[Row, Rule any](row Row, err error, read func(Row) (*Rule, error)) (*Rule, error) {
	if errors.Is(err, sql.ErrNoRows) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	return read(row)
}

func (r Reader) loadRaster(ctx context.Context, versionID int64) (*spectrum.Raster, error) {
	row, err := r.q.GetRaster(ctx, versionID)
	return optionalRule(row, err, rasterRecord)
}

func rasterRecord(row sqlgen.Raster) (*spectrum.Raster, error) {
	return &spectrum.Raster{
		FirstChannel: int(row.FirstChannel), First: spectrum.Hertz(row.FirstHz), Step: spectrum.Hertz(row.StepHz), Duplex: spectrum.Hertz(row.DuplexHz),
	}, nil
}

func (r Reader) loadControl(ctx context.Context, versionID int64) (*rules.Control, error) {
	row, err := r.q.GetControlRule(ctx, versionID)
	return optionalRule(row, err, controlRecord)
}

func controlRecord(row sqlgen.ControlRule) (*rules.Control, error) {
	control, controlErr := spectrum.ParseChannelList(row.Channels)
	traffic, trafficErr := spectrum.ParseChannelList(row.TrafficChannels)
	return &rules.Control{
		Channels: control, TrafficChannels: traffic,
		Handover: [4]int{int(row.ControlToControl), int(row.ControlToTraffic), int(row.TrafficToControl), int(row.TrafficToTraffic)},
	}, errors.Join(controlErr, trafficErr)
}

func (r Reader) loadTraffic(ctx context.Context, versionID int64) (*rules.Traffic, error) {
	blocking, err := r.q.GetTrafficRule(ctx, versionID)
	return optionalRule(blocking, err, func(blocking float64) (*rules.Traffic, error) {
		circuits, err := r.q.ListCircuits(ctx, versionID)
		return trafficRecord(blocking, circuits), err
	})
}

func trafficRecord(blocking float64, circuits []int64) *rules.Traffic {
	return &rules.Traffic{Blocking: blocking, Circuits: lists.Map(circuits, func(n int64) int { return int(n) })}
}

func (t *Tx) insertRadioRules(ctx context.Context, versionID int64, p rules.Profile) error {
	if r := p.Raster; r != nil {
		err := t.q.InsertRaster(ctx, sqlgen.InsertRasterParams{
			ProfileVersionID: versionID, FirstChannel: int64(r.FirstChannel), FirstHz: int64(r.First), StepHz: int64(r.Step), DuplexHz: int64(r.Duplex),
		})
		if err != nil {
			return err
		}
	}
	if c := p.Control; c != nil {
		err := t.q.InsertControlRule(ctx, sqlgen.InsertControlRuleParams{
			ProfileVersionID: versionID, Channels: c.Channels.String(), TrafficChannels: c.TrafficChannels.String(),
			ControlToControl: int64(c.Handover[0]), ControlToTraffic: int64(c.Handover[1]),
			TrafficToControl: int64(c.Handover[2]), TrafficToTraffic: int64(c.Handover[3]),
		})
		if err != nil {
			return err
		}
	}
	if p.Traffic == nil {
		return nil
	}
	if err := t.q.InsertTrafficRule(ctx, sqlgen.InsertTrafficRuleParams{ProfileVersionID: versionID, Blocking: p.Traffic.Blocking}); err != nil {
		return err
	}
	rows := t.bulk(ctx, "traffic_circuits", "profile_version_id", "channels", "circuits")
	for i, circuits := range p.Traffic.Circuits {
		rows.add(versionID, i+1, circuits)
	}
	return rows.close()
}

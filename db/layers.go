package db

import (
	"context"
	"errors"

	"github.com/chanplan/chanplan/db/internal/sqlgen"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
)

func (r Reader) loadLayers(ctx context.Context, versionID int64) (layers []rules.Layer, _ error) {
	rows, err := r.q.ListLayers(ctx, versionID)
	if err != nil {
		return nil, err
	}
	for i, row := range rows {
		layer, err := r.loadLayer(ctx, versionID, int64(i), row)
		if err != nil {
			return nil, err
		}
		layers = append(layers, layer)
	}
	return layers, nil
}

func (r Reader) loadLayer(ctx context.Context, versionID, ordinal int64, row sqlgen.ListLayersRow) (rules.Layer, error) {
	key := sqlgen.GetLayerRasterParams{ProfileVersionID: versionID, Layer: ordinal}
	channels, channelsErr := spectrum.ParseChannelList(row.Channels)
	rasterRow, err := r.q.GetLayerRaster(ctx, key)
	raster, rasterErr := optionalRule(sqlgen.Raster(rasterRow), err, rasterRecord)
	controlRow, err := r.q.GetLayerControlRule(ctx, sqlgen.GetLayerControlRuleParams(key))
	control, controlErr := optionalRule(sqlgen.ControlRule(controlRow), err, controlRecord)
	blocking, err := r.q.GetLayerTrafficRule(ctx, sqlgen.GetLayerTrafficRuleParams(key))
	traffic, trafficErr := optionalRule(blocking, err, func(blocking float64) (*rules.Traffic, error) {
		circuits, err := r.q.ListLayerCircuits(ctx, sqlgen.ListLayerCircuitsParams(key))
		return trafficRecord(blocking, circuits), err
	})
	return rules.Layer{
		Name: row.Name, Band: spectrum.Band(optional.Value(row.Band)), Raster: raster, Channels: channels, Control: control, Traffic: traffic,
	}, errors.Join(channelsErr, rasterErr, controlErr, trafficErr)
}

func (t *Tx) insertLayers(ctx context.Context, versionID int64, layers []rules.Layer) error {
	for i, layer := range layers {
		if err := t.insertLayer(ctx, versionID, i, layer); err != nil {
			return err
		}
	}
	return nil
}

func (t *Tx) insertLayer(ctx context.Context, versionID int64, ordinal int, layer rules.Layer) error {
	rows := t.bulk(ctx, "layers", "profile_version_id", "ordinal", "name", "band", "channels")
	rows.add(versionID, ordinal, layer.Name, optional.NonZero(string(layer.Band)), layer.Channels.String())
	if r := layer.Raster; r != nil {
		rows = rows.then("layer_rasters", "profile_version_id", "layer", "first_channel", "first_hz", "step_hz", "duplex_hz")
		rows.add(versionID, ordinal, r.FirstChannel, int64(r.First), int64(r.Step), int64(r.Duplex))
	}
	if c := layer.Control; c != nil {
		rows = rows.then("layer_control_rules", "profile_version_id", "layer", "channels", "traffic_channels",
			"control_to_control", "control_to_traffic", "traffic_to_control", "traffic_to_traffic")
		rows.add(versionID, ordinal, c.Channels.String(), c.TrafficChannels.String(), c.Handover[0], c.Handover[1], c.Handover[2], c.Handover[3])
	}
	if traffic := layer.Traffic; traffic != nil {
		rows = rows.then("layer_traffic_rules", "profile_version_id", "layer", "blocking")
		rows.add(versionID, ordinal, traffic.Blocking)
		rows = rows.then("layer_traffic_circuits", "profile_version_id", "layer", "channels", "circuits")
		for i, circuits := range traffic.Circuits {
			rows.add(versionID, ordinal, i+1, circuits)
		}
	}
	return rows.close()
}

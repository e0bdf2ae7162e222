package api_test

import "testing"

func TestAPlanInTwoBands(t *testing.T) {
	c := newClient(t)
	c.upload("/networks", "name=border", "snapshot=now", "cells@cells.csv=cell,layer,x,y,demand\nA,dcs,0,0,1\nB,pcs,900,0,1\n",
		"profile@profile.toml=separation = [3, 1]\nchannels = '600-601'\n"+
			"[layers.dcs]\nband = 'dcs1800'\n[layers.pcs]\nband = 'pcs1900'\n").is(201, `{}`)
	c.get("/profiles/1").is(200, `{"layers": [{"name": "dcs", "band": "dcs1800", "channels": "600-601"}, {"name": "pcs"}]}`)
	c.upload("/networks/1/plans", "snapshot=now", "plan@plan.csv=cell,channel\nA,600\nB,600\n").is(201, `{"violations": 0, "span": 0}`)
	c.get("/plans/1/spectrum").
		lists(`[{"channel": 600, "cells": 1, "layers": ["dcs"]}, {"channel": 601}, {"channel": 600, "layers": ["pcs"]}, {}]`)
	c.get("/plans/1/spectrum?layer=pcs").lists(`[{"channel": 600, "downlink_hz": 1947800000}, {"channel": 601}]`)
	c.get("/plans/1/cells?channel=600&layer=pcs").lists(`[{"cell": "B", "layer": "pcs"}]`)
	c.get("/plans/1/availability?cell=B").lists(`[{"state": "held", "blockers": []}, {"state": "in_place"}]`)
}

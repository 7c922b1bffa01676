apiVersion: v2
name: coursebid
description: Decides which courses a university runs, by an auction among its students.
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: ">=1.27.0-0"

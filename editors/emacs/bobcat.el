;;; bobcat.el --- Bobcat's languages in Emacs 29 and later  -*- lexical-binding: t -*-
;; Load this file from your init file.

(require 'eglot)

(defmacro bobcat-define-mode (name extensions keywords syntax)
  "Define NAME-mode for files with EXTENSIONS. SYNTAX gives its comments and quotes."
  (let ((mode (intern (concat name "-mode"))) (lines (equal name "walter")))
    `(progn
       (define-derived-mode ,mode prog-mode ,(capitalize name)
         (dolist (entry ',syntax) (modify-syntax-entry (car entry) (cdr entry)))
         (dolist (sign (string-to-list "+-<>=&|%")) (modify-syntax-entry sign "."))
         (setq-local comment-start ,(if lines "// " "/* ") comment-end ,(if lines "" " */")
                     font-lock-defaults '((,(regexp-opt (split-string keywords) 'symbols))))
         (eglot-ensure))
       (add-to-list 'auto-mode-alist '(,(concat "\\." (regexp-opt (split-string extensions)) "\\'") . ,mode))
       (add-to-list 'eglot-server-programs '(,mode "bobcat" "lsp")))))

(bobcat-define-mode "bobcat" "bob bobcat"
  "bool char do else end error false for function if in int let maxint minint then to true var void while writes"
  ((?/ . ". 14n") (?* . ". 23n") (?\' . "\"")))

(bobcat-define-mode "kitty" "kit kty kitty"
  "do else end false for if in let maxint minint not readc readi then to true var while writec writei writes"
  ((?/ . ". 14n") (?* . ". 23n") (?\' . "\"")))

(bobcat-define-mode "hobbes" "hob hobbes"
  "array break do done else end endif for function if in let new nil of then to type var while"
  ((?/ . ". 14") (?* . ". 23")))

(bobcat-define-mode "tiger" "tig tiger"
  "array break do else end for function if in let nil of then to type var while"
  ((?/ . ". 14n") (?* . ". 23n")))

(bobcat-define-mode "walter" "spl walter"
  "Bool Int Main else false if stdin stdout true"
  ((?/ . ". 12") (?* . ".") (?# . "<") (?\n . ">")))
